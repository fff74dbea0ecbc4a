function axesOf "The axes of a turned frame, as the columns of a matrix"
  extends Modelica.Icons.Function;
  input SI.Angle rpy[3] "Roll, pitch and yaw";
  output Real axes[3, 3] "Axes, resolved in the parent";
protected
  Real s[3] = sin(rpy);
  Real c[3] = cos(rpy);
algorithm
  axes := [c[3], -s[3], 0; s[3], c[3], 0; 0, 0, 1]*[c[2], 0, s[2]; 0, 1, 0; -s[2], 0, c[2]]*[1, 0, 0; 0, c[1], -s[1]; 0, s[1], c[1]];
end axesOf;

model Origin "Holds frame_b at a fixed pose in frame_a"
  extends MultiBody.Interfaces.PartialTwoFrames;
  extends Icons.Fixed;
  parameter SI.Position xyz[3] = {0, 0, 0} "Position of frame_b in frame_a";
  parameter SI.Angle rpy[3] = {0, 0, 0} "Roll, pitch and yaw of frame_b in frame_a";
protected
  // Not marked Evaluate: OpenModelica 1.25 miscombines equations whose literal factors are 1 and nearly 0.
  final parameter Real axes[3, 3](each unit = "1") = axesOf(rpy) "Axes of frame_b in frame_a";
equation
  Connections.branch(frame_a.R, frame_b.R);
  frame_b.r_0 = frame_a.r_0 + Frames.resolve1(frame_a.R, xyz);
  frame_b.R.T = transpose(axes)*frame_a.R.T;
  frame_b.R.w = transpose(axes)*frame_a.R.w;
  frame_a.f = -axes*frame_b.f;
  frame_a.t = cross(xyz, frame_a.f) - axes*frame_b.t;
end Origin;

model Body "The mass of a link"
  parameter Records.Inertial inertial "Mass properties";
  extends MultiBody.Parts.Body(
    animation = false,
    r_CM = inertial.origin.xyz,
    m = inertial.mass,
    I_11 = tensor[1, 1],
    I_22 = tensor[2, 2],
    I_33 = tensor[3, 3],
    I_21 = tensor[2, 1],
    I_31 = tensor[3, 1],
    I_32 = tensor[3, 2]);
protected
  final parameter Real axes[3, 3](each unit = "1") = axesOf(inertial.origin.rpy) "Axes of the given tensor in the link";
  final parameter SI.Inertia tensor[3, 3] = axes*[
    inertial.inertia.ixx, inertial.inertia.ixy, inertial.inertia.ixz;
    inertial.inertia.ixy, inertial.inertia.iyy, inertial.inertia.iyz;
    inertial.inertia.ixz, inertial.inertia.iyz, inertial.inertia.izz]*transpose(axes) "Tensor in the link's axes";
end Body;

partial model PartialShapes "Shapes to be drawn"
  extends MultiBody.Interfaces.PartialOneFrame_a;
  extends Icons.Named;
  parameter Records.Shape shape[:] "Shapes";
  annotation (Icon(graphics = {
    Polygon(points = {{xy -90 30 -40 70 80 70 80 -20 30 -60 -90 -60}}, {{fill 170 200 230}}),
    Line(points = {{xy -90 30 30 30 30 -60}}),
    Line(points = {{xy 30 30 80 70}})}));
end PartialShapes;
