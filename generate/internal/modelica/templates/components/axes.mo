function elastoGap "Force of a spring and damper that only push"
  extends Modelica.Icons.Function;
  input Real spring "Force of the spring, not negative";
  input Real damper "Force of the damper";
  output Real force "Their sum, with the damper clipped to the spring so that it is continuous";
algorithm
  force := spring + min(max(damper, -spring), spring);
  annotation (Inline = true);
end elastoGap;

partial model PartialResistance "What resists a joint"
  parameter Records.Dynamics dynamics "Friction, spring, rotor and stops";
  parameter Real slipSpeed = {{number .JointSlipSpeed}} "Dry friction has its full size times tanh(speed/slipSpeed) [rad/s or m/s]";
end PartialResistance;
{{- range .Domains}}

model {{.Name}}Dynamics "Friction, spring, rotor and stops of a joint that {{.Verb}}"
  extends PartialResistance;
  extends Icons.Box;
  parameter Records.Limit limit "Where the stops are";
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_a flange "Axis of the joint" {{place 0 -100}};
  SI.{{.SpeedType}} {{.Speed}} = der(flange.{{.Position}}) "Speed of the joint";
equation
  flange.{{.Effort}} = dynamics.damping*{{.Speed}} + dynamics.friction*tanh({{.Speed}}/slipSpeed)
    + dynamics.stiffness*(flange.{{.Position}} - dynamics.restPosition) + dynamics.armature*der({{.Speed}})
{{- if $.Realistic}}
    + elastoGap(dynamics.stopStiffness*max(flange.{{.Position}} - limit.upper, 0), dynamics.stopDamping*{{.Speed}})
    - elastoGap(dynamics.stopStiffness*max(limit.lower - flange.{{.Position}}, 0), -dynamics.stopDamping*{{.Speed}})
{{- end}};
  annotation (Icon(graphics = {Line(points = {{xy -80 -60 -10 -35 10 35 80 60}}, color = {191, 0, 0}, thickness = 0.5)}));
end {{.Name}}Dynamics;
{{- end}}

model LimitWarnings "Warns when a joint goes beyond a limit"
  extends Icons.Box;
  parameter String name "Name of the joint";
  parameter Records.Limit limit "Limits";
  input Real position "Position of the joint [rad or m]" annotation (Dialog);
  input Real speed "Its speed [rad/s or m/s]" annotation (Dialog);
  input Real effort "What its drive supplies [N.m or N]" annotation (Dialog);
equation
  assert(noEvent(position >= limit.lower), "Joint " + name + " is below its lower limit", AssertionLevel.warning);
  assert(noEvent(position <= limit.upper), "Joint " + name + " is above its upper limit", AssertionLevel.warning);
  assert(noEvent(limit.velocity <= 0 or abs(speed) <= limit.velocity), "Joint " + name + " exceeds its speed limit", AssertionLevel.warning);
  assert(noEvent(limit.effort <= 0 or abs(effort) <= limit.effort), "Joint " + name + " exceeds its effort limit", AssertionLevel.warning);
  annotation (Icon(graphics = {
    Polygon(points = {{xy -70 -60 70 -60 0 70}}, {{fill 255 210 60}}),
    Text(extent = {{xy -30 -55 30 30}}, textString = "!")}));
end LimitWarnings;

model Mimics "Ties each mimic joint to its leader, like a gear"
  extends Icons.Box;
  parameter Records.Drive rotational[:] "Drive of each rotational flange";
  parameter Records.Drive translational[:] "Drive of each translational flange";
{{- range .Domains}}
  Modelica.Mechanics.{{.Name}}.Interfaces.Flange_a {{.Lower}}_flange[size({{.Lower}}, 1)] "Axis of each joint that {{.Verb}}" {{place .Side 0}};
{{- end}}
protected
  final parameter Integer turning = size(rotational, 1) "Number of rotational flanges";
  final parameter Integer n = turning + size(translational, 1) "Number of all flanges";
  final parameter Integer leader[n] = cat(1, rotational.leader, translational.leader) "Leader of each";
  final parameter Real multiplier[n] = cat(1, rotational.multiplier, translational.multiplier) "Ratio to it [rad or m, per rad or m]";
  final parameter Real offset[n] = cat(1, rotational.offset, translational.offset) "Offset from it [rad or m]";
  Real position[n] "Position of each [rad or m]";
  Real effort[n] "What each takes up [N.m or N]";
equation
  for i in 1:turning loop
    position[i] = rotational_flange[i].phi;
    effort[i] = rotational_flange[i].tau;
  end for;
  for i in turning + 1:n loop
    position[i] = translational_flange[i - turning].s;
    effort[i] = translational_flange[i - turning].f;
  end for;
  for i in 1:n loop
    if leader[i] == i then
      0 = sum(if leader[k] == i then multiplier[k]*effort[k] else 0 for k in 1:n);
    elseif leader[i] == 0 then
      position[i] = offset[i];
    else
      position[i] = multiplier[i]*position[max(leader[i], 1)] + offset[i];
    end if;
  end for;
  annotation (Icon(graphics = {
    Ellipse(extent = {{xy -80 -45 10 45}}, {{fill 192 192 192}}),
    Ellipse(extent = {{xy 10 -32 74 32}}, {{fill 240 160 60}})}));
end Mimics;
