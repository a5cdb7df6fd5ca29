{{- if .Values.networkPolicy.enabled }}
{{- $policy := .Values.networkPolicy }}
{{- range $name, $_ := .Values.services }}
{{- $service := dict "root" $ "name" $name }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  {{- include "gamut.metadata" $service | nindent 2 }}
spec:
  podSelector:
    matchLabels:
      {{- include "gamut.selector" $service | nindent 6 }}
  policyTypes: [Ingress{{ if $policy.egress }}, Egress{{ end }}]
  ingress:
    {{- with $policy.metricsFrom }}
    - ports: [{ port: {{ $.Values.ports.management }} }]
      from:
        {{- toYaml . | nindent 8 }}
    {{- end }}
    {{- if eq $name "gateway" }}
    - ports: [{ port: {{ $.Values.ports.http }} }]
      {{- with $policy.gatewayFrom }}
      from:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    {{- end }}
    {{- if eq $name "mesh-cache" }}
    # Orleans does not authenticate, so only this release's pods may reach a silo.
    - ports: [{ port: {{ $.Values.ports.silo }} }, { port: {{ $.Values.ports.siloGateway }} }]
      from:
        - podSelector:
            matchLabels:
              {{- include "gamut.selector" (dict "root" $) | nindent 14 }}
    {{- end }}
  {{- with $policy.egress }}
  egress:
    - ports: [{ port: 53, protocol: UDP }, { port: 53, protocol: TCP }]
    - to:
        - podSelector:
            matchLabels:
              {{- include "gamut.selector" (dict "root" $ "name" "mesh-cache") | nindent 14 }}
    {{- toYaml . | nindent 4 }}
  {{- end }}
{{- end }}
{{- end }}
