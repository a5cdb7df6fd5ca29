receivers:
  otlp:
    protocols:
      grpc: { endpoint: "0.0.0.0:4317" }

processors:
  batch:

exporters:
  otlp/jaeger:
    endpoint: jaeger:4317
    tls: { insecure: true }
  debug:
  nop:

service:
  pipelines:
    traces: { receivers: [otlp], processors: [batch], exporters: [otlp/jaeger] }
    logs: { receivers: [otlp], processors: [batch], exporters: [debug] }
    # Prometheus scrapes the services itself.
    metrics: { receivers: [otlp], exporters: [nop] }
