package Ground "Contacts with the plane z = 0 of the world"
  extends Modelica.Icons.Package;

  model ElastoGap "Any convex shape, which the ground pushes and rubs at each point that is below it"
    extends MultiBody.Interfaces.PartialOneFrame_a;
    extends Icons.Named;
    parameter GeometryType form "Form of the shape";
    parameter SI.Length edges[3] = {0, 0, 0} "Edges of a box";
    parameter SI.Radius radius = 0 "Radius";
    parameter SI.Length length = 0 "Length along z, without a capsule's caps";
    parameter SI.Position corners[:, 3] = zeros(1, 3) "Corners of a mesh's convex hull";
    parameter Integer numCorners = size(corners, 1) "How many of those corners count";
    parameter SI.Position xyz[3] = {0, 0, 0} "Centre of the shape in frame_a";
    parameter SI.Angle rpy[3] = {0, 0, 0} "Roll, pitch and yaw of the shape in frame_a";
    parameter Real c = {{number .Law.Stiffness}} "The spring pushes with c*depth^n_spring [N/m^n_spring]";
    parameter Real n_spring(unit = "1") = {{number .Law.Exponent}} "Exponent of the spring";
    parameter SI.TranslationalDampingConstant d = {{number .Law.Damping}} "Damping, which never outdoes the spring";
    parameter SI.CoefficientOfFriction mue = {{number .Law.Friction}} "Coefficient of friction";
    parameter SI.Velocity vd = {{number .GroundSlipSpeed}} "Friction has its full size times tanh(speed/vd)";
    SI.Velocity v_0[3] = der(frame_a.r_0) "Velocity of frame_a in the world";
    SI.Force f_0[3] "Force of the ground on the shape, in the world's axes";
    SI.Torque t_0[3] "Its torque about frame_a, in the world's axes";
  protected
    final parameter Real axes[3, 3](each unit = "1") = axesOf(rpy) "Axes of the shape in frame_a";
  equation
    (f_0, t_0) = push(form, edges, radius, length, corners, numCorners, xyz, axes,
      frame_a.R.T, frame_a.r_0[3], v_0, frame_a.R.w, c, n_spring, d, mue, vd);
    frame_a.f = -frame_a.R.T*f_0;
    frame_a.t = -frame_a.R.T*t_0;
    annotation (Icon(graphics = {
      Line(points = {{xy -100 0 0 0 0 -15 -25 -25 25 -40 -25 -55 0 -65}}),
      Rectangle(extent = {{xy -80 -100 80 -75}}, fillColor = {220, 220, 220}, fillPattern = FillPattern.Backward)}));
  end ElastoGap;

  model Point "A point"
    extends ElastoGap(final form = GeometryType.sphere, final radius = 0, final length = 0, final edges, final rpy, final corners, final numCorners);
  end Point;

  model Sphere "A sphere, which touches with its lowest point"
    extends ElastoGap(final form = GeometryType.sphere, final length = 0, final edges, final rpy, final corners, final numCorners);
    annotation (Icon(graphics = {Ellipse(extent = {{xy -45 -15 45 75}}, {{fill 120 170 220}})}));
  end Sphere;

  model Cylinder "A cylinder, which touches with the lowest point of each rim and two more at 120 degrees from it"
    extends ElastoGap(final form = GeometryType.cylinder, final edges, final corners, final numCorners);
    annotation (Icon(graphics = {Rectangle(extent = {{xy -60 -15 60 55}}, fillColor = {120, 170, 220}, fillPattern = FillPattern.HorizontalCylinder)}));
  end Cylinder;

  model Capsule "A capsule, which touches with the lowest point of each cap"
    extends ElastoGap(final form = GeometryType.capsule, final edges, final corners, final numCorners);
    annotation (Icon(graphics = {Rectangle(extent = {{xy -70 -15 70 45}}, radius = 30, {{fill 120 170 220}})}));
  end Capsule;

  model Box "A box, which touches with its corners"
    extends ElastoGap(final form = GeometryType.box, final radius = 0, final length = 0, final corners, final numCorners);
    annotation (Icon(graphics = {Rectangle(extent = {{xy -55 -15 55 65}}, {{fill 120 170 220}})}));
  end Box;

  function push "Force and torque of the ground on a shape"
    extends Modelica.Icons.Function;
    input GeometryType form "Form of the shape";
    input SI.Length edges[3] "Edges of a box";
    input SI.Radius radius "Radius";
    input SI.Length length "Length";
    input SI.Position corners[:, 3] "Corners of a mesh";
    input Integer numCorners "How many of them count";
    input SI.Position xyz[3] "Centre of the shape in its link";
    input Real axes[3, 3] "Axes of the shape in its link, as columns";
    input Real T[3, 3] "Axes of the link in the world, as rows";
    input SI.Position height "Height of the link's origin";
    input SI.Velocity v_0[3] "Its velocity in the world";
    input SI.AngularVelocity w[3] "Angular velocity of the link, in its own axes";
    input Real c "Spring constant";
    input Real n "Exponent of the spring";
    input SI.TranslationalDampingConstant d "Damping";
    input SI.CoefficientOfFriction mue "Coefficient of friction";
    input SI.Velocity vd "Speed at which friction sets in";
    output SI.Force f_0[3] = zeros(3) "Force, in the world's axes";
    output SI.Torque t_0[3] = zeros(3) "Torque about the link's origin, in the world's axes";
  protected
    Real up[3] = T[:, 3]*axes "The ground's normal in the shape's axes";
    Integer count =
      if form == GeometryType.sphere then 1
      elseif form == GeometryType.capsule then 2
      elseif form == GeometryType.cylinder then 6
      elseif form == GeometryType.box then 8
      else numCorners;
    Real side "Which end of the shape: -1 or 1";
    SI.Angle around "Place on a rim";
    SI.Position point[3] "In the shape's frame, then in the link's";
    SI.Velocity v[3] "Of the point, in the world";
    SI.Length depth;
    SI.Velocity sliding;
    SI.Force normal;
{{- if .Realistic}}
    SI.Force spring "Its share of the normal force";
    SI.Force pressing "What friction is in proportion to";
{{- end}}
    SI.Force f[3];
  algorithm
    for i in 1:count loop
      side := 2*mod(i, 2) - 1;
      if form == GeometryType.mesh then
        point := corners[i, :];
      elseif form == GeometryType.box then
        point := {side, 2*mod(div(i - 1, 2), 2) - 1, 2*div(i - 1, 4) - 1} .* edges/2;
      elseif form == GeometryType.cylinder then
        // A level rim has no lowest point, and any three carry it alike.
        around := (if up[1]^2 + up[2]^2 > 1e-24 then atan2(-up[2], -up[1]) else 0) + div(i - 1, 2)*2*Modelica.Constants.pi/3;
        point := {radius*cos(around), radius*sin(around), side*length/2};
      else
        point := {0, 0, side*length/2} - radius*up;
      end if;
      point := xyz + axes*point;
      depth := -height - point*T[:, 3];
      if depth > 0 then
        v := v_0 + cross(w, point)*T;
{{- if .Realistic}}
        spring := c*depth^n;
        normal := elastoGap(spring, -d*v[3]);
        // Friction that followed the damper's small swings would make sliding feet squeal.
        // This is the normal force in steady contact, in a hard landing and at lift-off.
        pressing := if spring > 0 then spring*(1 + (normal/spring - 1)^3) else 0;
{{- else}}
        normal := elastoGap(c*depth^n, -d*v[3]);
{{- end}}
        sliding := max(sqrt(v[1]^2 + v[2]^2), 1e-9*vd);
        f := {-v[1], -v[2], 0}*mue*{{if .Realistic}}pressing{{else}}normal{{end}}*tanh(sliding/vd)/sliding + {0, 0, normal};
        f_0 := f_0 + f;
        t_0 := t_0 + cross(point*T, f);
      end if;
    end for;
  end push;
end Ground;
