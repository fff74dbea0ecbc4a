within Lever.Joints;
record HingeParams "Written by urdf2sim, and replaced by its updates"
  extends Components.Records.Joint(
    name = "hinge",
    jointType = Components.JointType.revolute,
    origin(xyz = {0.0, 0.0, 0.0}, rpy = {0.0, 0.0, 0.0}),
    axis(xyz = {0.0, 1.0, 0.0}),
    dynamics(damping = 0.0, friction = 0.0),
    limit(lower = -2.0, upper = 2.0, effort = 50.0, velocity = 1.0));
  annotation (preferredView = "text");
end HingeParams;
