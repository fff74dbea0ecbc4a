  extends {{if not .Library}}Components.Icons.Robot{{else if .Mobile}}URDFModelica.Icons.MobileRobotIcon{{else}}URDFModelica.Icons.StationaryRobotIcon{{end}};
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  Modelica.Mechanics.MultiBody.Interfaces.Frame_a frame_a "Frame of the root link" {{port -100 0 -100 0}};
  Modelica.Mechanics.MultiBody.Interfaces.Frame_b frame_b[numLeafLinks] "Frame of each leaf link, in file order" {{port .Corner.X 0 100 0}};
{{- if .LinkFrames}}
  Modelica.Mechanics.MultiBody.Interfaces.Frame_b frame_link[numLinks] "Frame of each link, in file order" {{port .Corner.X .Corner.Y 100 -60}};
{{- end}}
{{- range .Domains}}
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_a {{.Lower}}_flange_a[num{{.Name}}Joints] "Axis of each joint that {{.Verb}}, in file order" {{port .AxisX 100 .AxisX 100}};
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_b {{.Lower}}_flange_b[num{{.Name}}Joints] "Housing of each such joint" {{port .HousingX 100 .HousingX 100}};
{{- end}}
{{- if not .Library}}
  parameter {{.Class}}Params robotParams "Values from the URDF file" {{place -80 70}};
  Components.Mimics jointMimics(rotational = robotParams.rotational, translational = robotParams.translational) if robotParams.hasMimic {{place 0 70}};
{{- end}}
