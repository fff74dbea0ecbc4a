  extends Modelica.Mechanics.MultiBody.Interfaces.PartialTwoFrames;
  extends Components.Icons.{{if .Domain}}{{.Domain.Joint}}{{else}}{{title .Type}}{{end}};
  Components.Origin fixedRotation(xyz = jointParams.origin.xyz, rpy = jointParams.origin.rpy) {{place -60 0}};
{{- with .Domain}}
  Modelica.Mechanics.MultiBody.Joints.{{.Joint}} {{$.Mover}}(
    n = jointParams.axis.xyz,
    useAxisFlange = true,
    animation = false,
    stateSelect = if jointParams.hasMimic then StateSelect.avoid else StateSelect.prefer) {{place .JointX 0}};
  Components.{{.Name}}Dynamics dynamic(dynamics = jointParams.dynamics, limit = jointParams.limit) {{place 40 50}};
{{- if not $.Realistic}}
  Components.LimitWarnings warnings(
    name = jointParams.name,
    limit = jointParams.limit,
    position = {{$.Mover}}.{{.Position}},
    speed = {{$.Mover}}.{{.Speed}},
    effort = flange_a.{{.Effort}}) {{place 80 80}};
{{- end}}
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_a flange_a "Axis, to be driven" {{place 0 100}};
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_b flange_b "Housing, which supports the drive" {{place -50 100}};
{{- else}}
{{- if eq .Type "planar"}}
  Components.Planar planar(axis = jointParams.axis, dynamics = jointParams.dynamics) {{place 0 0}};
{{- else if eq .Type "spherical"}}
  Components.Spherical spherical(dynamics = jointParams.dynamics) {{place 0 0}};
{{- else if eq .Type "floating"}}
  Components.FreeMotion freeMotion(dynamics = jointParams.dynamics, r_rel_a(start = jointParams.start)) {{place 0 0}};
{{- end}}
{{- end}}
equation
  connect(frame_a, fixedRotation.frame_a) {{frameLine -100 0 -70 0}};
{{- if .Mover}}
  connect(fixedRotation.frame_b, {{.Mover}}.frame_a) {{frameLine -50 0 (add .MoverX -10) 0}};
  connect({{.Mover}}.frame_b, frame_b) {{frameLine (add .MoverX 10) 0 100 0}};
{{- else}}
  connect(fixedRotation.frame_b, frame_b) {{frameLine -50 0 100 0}};
{{- end}}
{{- with .Domain}}
  connect(flange_a, {{$.Mover}}.axis) {{line 0 100 0 .FlangeY}};
  connect(flange_b, {{$.Mover}}.support) {{line -50 100 -50 30 .SupportX 30 .SupportX .FlangeY}};
  connect(dynamic.flange, {{$.Mover}}.axis) {{line 40 40 40 30 0 30 0 .FlangeY}};
{{- end}}
