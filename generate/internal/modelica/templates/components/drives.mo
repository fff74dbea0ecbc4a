{{if .Realistic -}}
function servo "What a position servo supplies, within its limits"
  extends Modelica.Icons.Function;
  input Real error "Target less position";
  input Real targetSpeed "Rate of the target";
  input Real speed "Speed of the joint";
  input Real holding "Effort that holds gravity";
  input Real stiffness "Gain on the position error";
  input Real damping "Gain on the speed error";
  input Real braking "Deceleration to count on; 0 for no limit";
  input Real speedGain "Fall of the effort near the speed limit";
  input Real maxSpeed "Speed limit; 0 for none";
  input Real maxEffort "Effort limit; 0 for none";
  output Real effort "Torque or force";
protected
  Real pull = stiffness*abs(error);
algorithm
  if braking > 0 then
    // A far target is approached no faster than the joint can brake.
    pull := min(pull, damping*sqrt(2*braking*abs(error)));
  end if;
  effort := sign(error)*pull + damping*(targetSpeed - speed) + holding;
  if maxSpeed > 0 then
    effort := min(max(effort, -speedGain*(maxSpeed + speed)), speedGain*(maxSpeed - speed));
  end if;
  if maxEffort > 0 then
    effort := min(max(effort, -maxEffort), maxEffort);
  end if;
end servo;

{{end -}}
{{range .Domains -}}
model {{.Name}}Drive "{{if $.Realistic}}Servo that leads a flange toward its target{{else}}Makes a flange follow its target through a Bessel filter{{end}}"
  extends Icons.Box;
  parameter Records.Drive drive "{{if $.Realistic}}Start, gains and limits{{else}}Whether the joint has a drive{{end}}";
{{- if $.Realistic}}
  parameter SI.Time T = {{number $.RateFilterTime}} "Time constant of the filter that gives the target's rate";
  input SI.{{.EffortType}} holding = 0 "What holds the load against gravity" annotation (Dialog);
{{- else}}
  parameter SI.Frequency f_crit = {{number $.FilterFrequency}} "Critical frequency of the filter";
{{- end}}
  Modelica.Blocks.Interfaces.RealInput {{.Position}}_ref(unit = "{{.Unit}}") "Target" {{place -110 0}};
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_b flange "What is moved" {{place 100 0}};
  Modelica.Mechanics.{{.Name}}.Interfaces.Support support "What takes the reaction" {{place 0 -100}};
  SI.{{.PositionType}} {{.Position}}(stateSelect = selection) = flange.{{.Position}} - support.{{.Position}} "Position";
  SI.{{.SpeedType}} {{.Speed}}(stateSelect = selection) = der({{.Position}}) "Speed";
  SI.{{.EffortType}} {{.Effort}} = -flange.{{.Effort}} "What the drive supplies";
protected
  final parameter StateSelect selection = if drive.driven then StateSelect.prefer else StateSelect.avoid "A mimic joint has no states";
{{- if $.Realistic}}
  SI.{{.PositionType}} target = min(max({{.Position}}_ref, drive.limit.lower), drive.limit.upper) "The target, within the stops";
  SI.{{.PositionType}} lagging "That target, filtered";
initial equation
  lagging = target;
{{- else}}
  final parameter SI.AngularFrequency rate = 2*Modelica.Constants.pi*f_crit "Critical frequency, as an angular one";
initial equation
{{- end}}
  if drive.driven then
    {{.Position}} = {{if $.Realistic}}drive.start{{else}}{{.Position}}_ref{{end}};
    {{.Speed}} = 0;
  end if;
equation
  support.{{.Effort}} = {{.Effort}};
{{- if $.Realistic}}
  der(lagging) = (target - lagging)/T;
{{- end}}
  if drive.driven then
{{- if $.Realistic}}
    {{.Effort}} = servo(target - {{.Position}}, der(lagging), {{.Speed}}, holding,
      drive.stiffness, drive.damping, drive.braking, drive.speedGain, drive.limit.velocity, drive.limit.effort);
{{- else}}
    der({{.Speed}}) = (({{.Position}}_ref - {{.Position}})*rate - {{number $.FilterA}}*{{.Speed}})*rate/{{number $.FilterB}};
{{- end}}
  else
    {{.Effort}} = 0;
  end if;
  annotation (Icon(graphics = {
    Rectangle(extent = {{xy 40 -10 100 10}}, {{fill 128 128 128}}),
    Rectangle(extent = {{xy -70 -50 50 50}}, fillColor = {240, 160, 60}, fillPattern = FillPattern.HorizontalCylinder)}));
end {{.Name}}Drive;

{{end -}}
block TestMotion "Moves each axis from its start to its goal in its own least time"
  extends Modelica.Blocks.Icons.Block;
  parameter Real q_begin[:] "Start of each axis [rad or m]";
  parameter Real q_end[size(q_begin, 1)] "Goal of each axis [rad or m]";
  parameter Real qd_max = {{number .TestSpeed}} "Greatest speed [rad/s or m/s]";
  parameter Real qdd_max = {{number .TestAcceleration}} "Acceleration and deceleration [rad/s2 or m/s2]";
  parameter SI.Time startTime = {{number .TestStart}} "When the motion begins";
  Modelica.Blocks.Interfaces.RealOutput q[size(q_begin, 1)] "Position of each axis [rad or m]" {{place 110 0}};
protected
  function travelled "Distance covered at a time after the start"
    input Real t;
    input Real distance;
    input Real speed;
    input Real acceleration;
    output Real s;
  protected
    Real ramp = min(speed/acceleration, sqrt(distance/acceleration));
    Real duration = max(2*ramp, ramp + distance/speed);
  algorithm
    s := if t <= 0 then 0
      elseif t < ramp then acceleration*t^2/2
      elseif t < duration - ramp then acceleration*ramp*(t - ramp/2)
      else distance - acceleration*max(duration - t, 0)^2/2;
  end travelled;
equation
  for i in 1:size(q, 1) loop
    q[i] = q_begin[i] + sign(q_end[i] - q_begin[i])*travelled(time - startTime, abs(q_end[i] - q_begin[i]), qd_max, qdd_max);
  end for;
  annotation (Icon(graphics = {Line(points = {{xy -80 -60 -20 -60 20 60 80 60}}, smooth = Smooth.Bezier, color = {0, 0, 127})}));
end TestMotion;
