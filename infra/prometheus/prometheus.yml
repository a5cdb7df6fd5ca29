global:
  scrape_interval: 15s
  # Names with underscores, as the dashboard and the rules have them.
  metric_name_validation_scheme: legacy

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: gamut
    dns_sd_configs:
      - type: A
        port: 9090
        names: [gateway, ingestion, conversion, validation, volume, intersection, reporting, monitoring, mesh-cache]
