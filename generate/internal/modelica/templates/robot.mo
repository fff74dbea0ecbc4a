model {{.Class}} "The links and joints of the robot"
{{include "counts.mo" .}}
{{include "ports.mo" .}}
{{- range .Links}}
  Links.{{.Class}} {{.Instance}}(enableCollision = enableCollision) {{place .At.X .At.Y}};
{{- end}}
{{- range .Joints}}
  Joints.{{.Class}} {{.Instance}} {{place .At.X .At.Y}};
{{- end}}
equation
  connect(frame_a, {{.Root.Instance}}.frame_a) {{frameLine (.Root.Wire -100 0)}};
{{- range .Joints}}
  connect({{.Parent.Instance}}.frame_a, {{.Instance}}.frame_a) {{frameLine (.Parent.Wire (add .At.X -10) .At.Y)}};
  connect({{.Child.Instance}}.frame_a, {{.Instance}}.frame_b) {{frameLine (.Child.Wire (add .At.X 10) .At.Y)}};
{{- end}}
{{- range $i, $leaf := .Leaves}}
  connect({{.Instance}}.frame_a, frame_b[{{add $i 1}}]) {{frameLine (.WireToEdge $.Corner.X)}};
{{- end}}
  // The remaining connections have no lines, which would hide the tree.
{{- range $domain := .Domains}}
{{- range $i, $joint := .Joints}}
  connect({{.Instance}}.flange_a, {{$domain.Lower}}_flange_a[{{add $i 1}}]);
  connect({{.Instance}}.flange_b, {{$domain.Lower}}_flange_b[{{add $i 1}}]);
{{- end}}
{{- end}}
{{- if .LinkFrames}}
{{- range $i, $link := .Links}}
  connect({{.Instance}}.frame_a, frame_link[{{add $i 1}}]);
{{- end}}
{{- end}}
{{- if not .Library}}
{{include "mimics.mo" .}}
{{- end}}
  annotation (preferredView = "diagram", Diagram(coordinateSystem(extent = {{xy -100 .Corner.Y .Corner.X 100}})));
end {{.Class}};
