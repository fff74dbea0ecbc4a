{{- $robot := .Instance}}{{$params := print $robot ".robotParams" -}}
model {{.Class}}Run "The {{if .Mobile}}mobile{{else}}stationary{{end}} robot in its world, with a position drive on each joint"
  extends Modelica.Icons.Example;
{{include "counts.mo" .}}
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  inner Modelica.Mechanics.MultiBody.World world(
    g = {{number .Gravity}},
    n = {0, 0, -1},
    label2 = "z",
    enableAnimation = {{not .Visualization2}},
    animateWorld = false,
    animateGravity = false) {{place -80 -40}};
{{- if .Visualization2}}
  inner Visualization2.VisualizationSetup visualizationSetup {{place -80 -80}};
  Visualization2.Shapes.Primitives.Plane plane(length = 100, width = 100) {{place -30 -80}};
{{- else}}
  Modelica.Mechanics.MultiBody.Visualizers.FixedShape plane(
    r_shape = {-10, 0, -0.005},
    length = 20,
    width = 20,
    height = 0.01,
    color = {200, 200, 200}) {{place -30 -80}};
{{- end}}
  {{.Class}} {{$robot}}(enableCollision = enableCollision)
    annotation (Placement(transformation(extent = {{xy 0 -60 40 -20}})));
{{- range .Domains}}
  Modelica.Blocks.Interfaces.RealInput {{.Lower}}PositionInput[num{{.Name}}Joints](each unit = "{{.Unit}}")
    "Target of each joint that {{.Verb}}, in file order{{if not $.Library}}; that of a mimic joint is ignored{{end}}" {{place -110 .DriveY}};
{{- if $.Library}}
  Modelica.Mechanics.{{.Name}}.Sources.Position {{.Lower}}Position[num{{.Name}}Joints](each useSupport = true, {{.Speed}}(each fixed = true)) {{place -30 .DriveY}};
{{- else}}
  Components.{{.Name}}Drive {{.Lower}}Position[num{{.Name}}Joints](drive = {{$params}}.{{.Lower}}
    {{- if and $.Realistic .Joints}}, holding = gravity.effort[{{add .First 1}}:{{add .First (len .Joints)}}]{{end}}) {{place -30 .DriveY}};
{{- end}}
{{- end}}
{{- if .Compensated}}
  Components.GravityCompensation gravity(load = {{$params}}.load, numDrives = numRotationalJoints + numTranslationalJoints) {{place 80 -10}};
{{- end}}
{{- if and .Mobile .Library}}
  Modelica.Mechanics.MultiBody.Joints.FreeMotion freeMotion(
    r_rel_a(start = {0, 0, {{number .StartHeight}}}, each fixed = true),
    v_rel_a(each fixed = true),
    angles_fixed = true,
    w_rel_a_fixed = true,
    animation = false) {{place -30 -40}};
{{- else if .Mobile}}
  Components.FreeMotion freeMotion(r_rel_a(start = {0, 0, {{$params}}.startHeight})) {{place -30 -40}};
{{- end}}
{{- if and .Ground .Library}}
  URDFModelica.Links.CollisionPoint collisionPoint[numLeafLinks] {{place 80 -40}};
  Modelica.Mechanics.MultiBody.Parts.Fixed fixed[numLeafLinks](each animation = false) {{place 80 -80}};
{{- else if and .Ground .Realistic}}
  Components.Ground.ElastoGap groundContact[{{$params}}.numContacts](
    form = {{$params}}.contact.geometry.geometryType,
    edges = {{$params}}.contact.geometry.size,
    radius = {{$params}}.contact.geometry.radius,
    length = {{$params}}.contact.geometry.length,
    corners = {{$params}}.corners,
    numCorners = {{$params}}.contact.numCorners,
    xyz = {{$params}}.contact.origin.xyz,
    rpy = {{$params}}.contact.origin.rpy,
    c = {{$params}}.contact.c,
    d = {{$params}}.contact.d,
    mue = {{$params}}.contact.mue,
    each n_spring = 1) {{place 80 -80}};
{{- else if .Ground}}
  Components.Ground.Point collisionPoint[numLeafLinks] "An ElastoGap contact at the origin of each leaf link" {{place 80 -40}};
{{- end}}
equation
  connect(world.frame_b, plane.frame_a) {{frameLine -70 -40 -55 -40 -55 -80 -40 -80}};
{{- if .Mobile}}
  connect(world.frame_b, freeMotion.frame_a) {{frameLine -70 -40 -40 -40}};
  connect(freeMotion.frame_b, {{$robot}}.frame_a) {{frameLine -20 -40 0 -40}};
{{- else}}
  connect(world.frame_b, {{$robot}}.frame_a) {{frameLine -70 -40 0 -40}};
{{- end}}
{{- range .Domains}}
{{- $axis := add 20 (div .AxisX 5)}}{{$housing := add 20 (div .HousingX 5)}}
  connect({{.Lower}}PositionInput, {{.Lower}}Position.{{.Position}}_ref) {{signalLine -110 .DriveY -41 .DriveY}};
  connect({{.Lower}}Position.flange, {{$robot}}.{{.Lower}}_flange_a) {{line -20 .DriveY $axis .DriveY $axis -20}};
  connect({{.Lower}}Position.support, {{$robot}}.{{.Lower}}_flange_b) {{line -30 (add .DriveY -10) -30 (add .DriveY -18) $housing (add .DriveY -18) $housing -20}};
{{- end}}
{{- if .Compensated}}
  connect({{$robot}}.frame_link, gravity.frame) {{frameLine 40 -52 55 -52 55 -10 70 -10}};
{{- end}}
{{- if and .Ground .Realistic}}
  for i in 1:{{$params}}.numContacts loop
    connect({{$robot}}.frame_link[{{$params}}.contact[i].link], groundContact[i].frame_a) {{frameLine 40 -52 55 -52 55 -80 70 -80}};
  end for;
{{- else if .Ground}}
  connect({{$robot}}.frame_b, collisionPoint.frame_a) {{frameLine 40 -40 70 -40}};
{{- if .Library}}
  connect(collisionPoint.frame_b, fixed.frame_b) {{frameLine 90 -40 96 -40 96 -80 90 -80}};
{{- end}}
{{- end}}
end {{.Class}}Run;
