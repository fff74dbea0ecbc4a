{{define "axes"}}[
    cos(rpy[3])*cos(rpy[2]), cos(rpy[3])*sin(rpy[2])*sin(rpy[1]) - sin(rpy[3])*cos(rpy[1]), cos(rpy[3])*sin(rpy[2])*cos(rpy[1]) + sin(rpy[3])*sin(rpy[1]);
    sin(rpy[3])*cos(rpy[2]), sin(rpy[3])*sin(rpy[2])*sin(rpy[1]) + cos(rpy[3])*cos(rpy[1]), sin(rpy[3])*sin(rpy[2])*cos(rpy[1]) - cos(rpy[3])*sin(rpy[1]);
    -sin(rpy[2]), cos(rpy[2])*sin(rpy[1]), cos(rpy[2])*cos(rpy[1])]{{end -}}
function axesOf "The axes of a turned frame, as the columns of a matrix"
  extends Modelica.Icons.Function;
  input SI.Angle rpy[3] "Roll, pitch and yaw";
  output Real axes[3, 3] "Axes, resolved in the parent";
algorithm
  axes := {{template "axes"}};
end axesOf;

model Origin "Holds frame_b at a fixed pose in frame_a"
  extends MultiBody.Interfaces.PartialTwoFrames;
  extends Icons.Fixed;
  parameter SI.Position xyz[3] = {0, 0, 0} "Position of frame_b in frame_a";
  parameter SI.Angle rpy[3] = {0, 0, 0} "Roll, pitch and yaw of frame_b in frame_a";
protected
  // OpenModelica 1.25 cannot call axesOf here inside an array of joints, and gives wrong rates if this is marked Evaluate.
  final parameter Real axes[3, 3](each unit = "1") = {{template "axes"}} "Axes of frame_b in frame_a";
equation
  Connections.branch(frame_a.R, frame_b.R);
{{- if .Floats}}
  // With Frames.resolve1, OpenModelica 1.25 chooses wrong states for some mobile robots.
  frame_b.r_0 = frame_a.r_0 + xyz*frame_a.R.T;
{{- else}}
  // If OpenModelica chooses wrong states on a free base, write xyz*frame_a.R.T, which translates more slowly.
  frame_b.r_0 = frame_a.r_0 + Frames.resolve1(frame_a.R, xyz);
{{- end}}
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
