within Lever.Joints;
model Hinge "A revolute joint; edit it freely, since updates change only its record"
  parameter HingeParams jointParams "Values from the URDF file"
    annotation (Placement(transformation(extent = {{-90, 70}, {-70, 90}})));
  extends Modelica.Mechanics.MultiBody.Interfaces.PartialTwoFrames;
  extends Components.Icons.Revolute;
  Components.Origin fixedRotation(xyz = jointParams.origin.xyz, rpy = jointParams.origin.rpy)
    annotation (Placement(transformation(extent = {{-70, -10}, {-50, 10}})));
  Modelica.Mechanics.MultiBody.Joints.Revolute revolute(
    n = jointParams.axis.xyz,
    useAxisFlange = true,
    animation = false,
    stateSelect = if jointParams.hasMimic then StateSelect.avoid else StateSelect.prefer)
    annotation (Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Components.RotationalDynamics dynamic(dynamics = jointParams.dynamics, limit = jointParams.limit)
    annotation (Placement(transformation(extent = {{30, 40}, {50, 60}})));
  Components.LimitWarnings warnings(
    name = jointParams.name,
    limit = jointParams.limit,
    position = revolute.phi,
    speed = revolute.w,
    effort = flange_a.tau)
    annotation (Placement(transformation(extent = {{70, 70}, {90, 90}})));
  Modelica.Mechanics.Rotational.Interfaces.Flange_a flange_a "Axis, to be driven"
    annotation (Placement(transformation(extent = {{-10, 90}, {10, 110}})));
  Modelica.Mechanics.Rotational.Interfaces.Flange_b flange_b "Housing, which supports the drive"
    annotation (Placement(transformation(extent = {{-60, 90}, {-40, 110}})));
equation
  connect(frame_a, fixedRotation.frame_a)
    annotation (Line(points = {{-100, 0}, {-70, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(fixedRotation.frame_b, revolute.frame_a)
    annotation (Line(points = {{-50, 0}, {-10, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(revolute.frame_b, frame_b)
    annotation (Line(points = {{10, 0}, {100, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(flange_a, revolute.axis)
    annotation (Line(points = {{0, 100}, {0, 10}}));
  connect(flange_b, revolute.support)
    annotation (Line(points = {{-50, 100}, {-50, 30}, {-6, 30}, {-6, 10}}));
  connect(dynamic.flange, revolute.axis)
    annotation (Line(points = {{40, 40}, {40, 30}, {0, 30}, {0, 10}}));
end Hinge;
