within Lever.Links;
model Beam "A link; edit it freely, since updates change only its record"
  extends Modelica.Mechanics.MultiBody.Interfaces.PartialOneFrame_a;
  extends Components.Icons.Link;
  parameter BeamParams linkParams "Values from the URDF file"
    annotation (Placement(transformation(extent = {{-90, 70}, {-70, 90}})));
  parameter Boolean enableCollision = true "Whether to draw the collision shapes";
  parameter Boolean enableInertial = true "Whether the link has its mass";
  Components.Body body(inertial = linkParams.inertial) if enableInertial and linkParams.hasInertia
    annotation (Placement(transformation(extent = {{-10, -10}, {10, 10}})));
  Components.Shapes visual(shape = linkParams.visual)
    annotation (Placement(transformation(extent = {{-10, 40}, {10, 60}})));
  Components.Shapes collision(shape = linkParams.collision) if enableCollision and linkParams.numCollisions > 0
    annotation (Placement(transformation(extent = {{-10, -60}, {10, -40}})));
equation
  connect(frame_a, body.frame_a)
    annotation (Line(points = {{-100, 0}, {-10, 0}}, color = {95, 95, 95}, thickness = 0.5));
  connect(frame_a, visual.frame_a)
    annotation (Line(points = {{-100, 0}, {-50, 0}, {-50, 50}, {-10, 50}}, color = {95, 95, 95}, thickness = 0.5));
  connect(frame_a, collision.frame_a)
    annotation (Line(points = {{-100, 0}, {-50, 0}, {-50, -50}, {-10, -50}}, color = {95, 95, 95}, thickness = 0.5));
end Beam;
