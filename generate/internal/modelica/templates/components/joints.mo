model Planar "Slides frame_b in a plane of frame_a, and turns it about the normal"
  extends MultiBody.Interfaces.PartialTwoFrames;
  extends Icons.Planar;
  parameter Records.Axis axis "Normal, and the first direction in the plane";
  parameter Records.Dynamics dynamics "What resists each of the three motions";
  MultiBody.Joints.Prismatic x(n = axis.inPlane, useAxisFlange = true, animation = false, s(fixed = true), v(fixed = true)) {{place -50 0}};
  MultiBody.Joints.Prismatic y(n = cross(axis.xyz, axis.inPlane), useAxisFlange = true, animation = false, s(fixed = true), v(fixed = true)) {{place 0 0}};
  MultiBody.Joints.Revolute turn(n = axis.xyz, useAxisFlange = true, animation = false, phi(fixed = true), w(fixed = true)) {{place 50 0}};
  TranslationalDynamics xDynamic(dynamics = dynamics) {{place -42 40}};
  TranslationalDynamics yDynamic(dynamics = dynamics) {{place 8 40}};
  RotationalDynamics turnDynamic(dynamics = dynamics) {{place 50 40}};
equation
  connect(frame_a, x.frame_a) {{frameLine -100 0 -60 0}};
  connect(x.frame_b, y.frame_a) {{frameLine -40 0 -10 0}};
  connect(y.frame_b, turn.frame_a) {{frameLine 10 0 40 0}};
  connect(turn.frame_b, frame_b) {{frameLine 60 0 100 0}};
  connect(xDynamic.flange, x.axis) {{line -42 30 -42 6}};
  connect(yDynamic.flange, y.axis) {{line 8 30 8 6}};
  connect(turnDynamic.flange, turn.axis) {{line 50 30 50 10}};
end Planar;

partial model PartialBall "Turns frame_b freely in frame_a. Its seven states need no dynamic selection"
  extends MultiBody.Interfaces.PartialTwoFrames;
  extends PartialResistance;
  parameter SI.Angle angles_start[3] = {0, 0, 0} "Roll, pitch and yaw of frame_b at the start";
  Frames.Quaternions.Orientation Q(start = {0, 0, 0, 1}, each stateSelect = StateSelect.prefer)
    "Orientation of frame_b in frame_a, as a quaternion x, y, z, w";
  SI.AngularVelocity w_rel_b[3](each start = 0, each fixed = true, each stateSelect = StateSelect.prefer)
    "Angular velocity of frame_b against frame_a, resolved in frame_b";
protected
  constant SI.Frequency restoring = 10 "Rate at which Q returns to unit length";
  Frames.Orientation R_rel = Frames.from_Q(Q, w_rel_b) "Orientation of frame_b in frame_a";
  final parameter Real s[3](each unit = "1") = {sin(angles_start[i]/2) for i in 1:3} "Sines of the half angles";
  final parameter Real c[3](each unit = "1") = {cos(angles_start[i]/2) for i in 1:3} "Their cosines";
initial equation
  Q[1] = s[1]*c[2]*c[3] - c[1]*s[2]*s[3];
  Q[2] = c[1]*s[2]*c[3] + s[1]*c[2]*s[3];
  Q[3] = c[1]*c[2]*s[3] - s[1]*s[2]*c[3];
  Q[4] = c[1]*c[2]*c[3] + s[1]*s[2]*s[3];
equation
  Connections.branch(frame_a.R, frame_b.R);
  der(Q) = [Q[4], -Q[3], Q[2]; Q[3], Q[4], -Q[1]; -Q[2], Q[1], Q[4]; -Q[1], -Q[2], -Q[3]]*w_rel_b/2 + restoring*(1 - Q*Q)*Q;
  frame_b.R = Frames.absoluteRotation(frame_a.R, R_rel);
  frame_b.t = dynamics.damping*w_rel_b + dynamics.friction*tanh(w_rel_b/slipSpeed) + dynamics.armature*der(w_rel_b);
end PartialBall;

model Spherical "Ball joint"
  extends PartialBall;
  extends Icons.Spherical;
equation
  frame_b.r_0 = frame_a.r_0;
  frame_a.f = -Frames.resolve1(R_rel, frame_b.f);
  frame_a.t = -Frames.resolve1(R_rel, frame_b.t);
end Spherical;

model FreeMotion "Leaves frame_b free in all six directions"
  extends PartialBall;
  extends Icons.Floating;
  SI.Position r_rel_a[3](each start = 0, each fixed = true, each stateSelect = StateSelect.prefer) "Position of frame_b in frame_a";
  SI.Velocity v_rel_a[3](each start = 0, each fixed = true, each stateSelect = StateSelect.prefer) "Rate of that position";
equation
  der(r_rel_a) = v_rel_a;
  frame_b.r_0 = frame_a.r_0 + r_rel_a*frame_a.R.T;
  -frame_a.f = dynamics.damping*v_rel_a + dynamics.friction*tanh(v_rel_a/slipSpeed) + dynamics.armature*der(v_rel_a);
  frame_b.f = -Frames.resolve2(R_rel, frame_a.f);
  frame_a.t = cross(r_rel_a, frame_a.f) - Frames.resolve1(R_rel, frame_b.t);
end FreeMotion;
