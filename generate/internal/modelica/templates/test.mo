{{- $run := print .Instance "Run"}}{{$params := print $run "." .Instance ".robotParams" -}}
model {{.Class}}Test "Every joint makes the test motion"
  extends Modelica.Icons.Example;
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  {{.Class}}Run {{$run}}(enableCollision = enableCollision)
    annotation (Placement(transformation(extent = {{xy 0 -50 100 50}})));
{{- range .Domains}}{{if .Joints}}
{{- if $.Library}}
  Modelica.Blocks.Sources.KinematicPTP2 {{.Lower}}PTP(
    q_begin = zeros({{len .Joints}}),
    q_end = fill({{number $.TestGoal}}, {{len .Joints}}),
    qd_max = fill({{number $.TestSpeed}}, {{len .Joints}}),
    qdd_max = fill({{number $.TestAcceleration}}, {{len .Joints}}),
    startTime = {{number $.TestStart}}) {{place -60 (add .DriveY -20)}};
{{- else}}
  Components.TestMotion {{.Lower}}PTP(
    q_begin = {{$params}}.{{.Lower}}.start,
    q_end = {{$params}}.{{.Lower}}.goal) {{place -60 (add .DriveY -20)}};
{{- end}}
{{- end}}{{end}}
equation
{{- range .Domains}}{{if .Joints}}
{{- $y := add .DriveY -20}}{{if $.Library}}{{$y = add $y 8}}{{end}}
  connect({{.Lower}}PTP.q, {{$run}}.{{.Lower}}PositionInput) {{signalLine -49 $y -25 $y -25 (div .DriveY 2) -5 (div .DriveY 2)}};
{{- end}}{{end}}
  annotation (
    experiment(StopTime = {{number .Duration}}, Interval = {{number .Interval}}, Tolerance = {{number .Tolerance}}),
{{- if .Realistic}}
    __OpenModelica_simulationFlags(s = "cvode"),
{{- else if .Ground}}
    __OpenModelica_simulationFlags(deltaXSolver = "1e-5"),
{{- end}}
    __OpenModelica_commandLineOptions = "--maxSizeLinearTearing=100000");
end {{.Class}}Test;
