within Lever.Links;
record BaseParams "Written by urdf2sim, and replaced by its updates"
  extends Components.Records.Link(
    name = "base",
    inertial(
      origin(xyz = {0.0, 0.0, 0.0}, rpy = {0.0, 0.0, 0.0}),
      mass = 0.0,
      inertia(ixx = 0.0, ixy = 0.0, ixz = 0.0, iyy = 0.0, iyz = 0.0, izz = 0.0)),
    numVisuals = 0,
    numCollisions = 0);
  annotation (preferredView = "text");
end BaseParams;
