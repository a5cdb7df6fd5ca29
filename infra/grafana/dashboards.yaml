apiVersion: 1
providers:
  - { name: gamut, type: file, options: { path: /etc/grafana/dashboards } }
