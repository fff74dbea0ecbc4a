within Lever.Links;
record BeamParams "Written by urdf2sim, and replaced by its updates"
  extends Components.Records.Link(
    name = "beam",
    inertial(
      origin(xyz = {0.5, 0.0, 0.0}, rpy = {0.0, 0.0, 0.0}),
      mass = 2.0,
      inertia(ixx = 0.1, ixy = 0.0, ixz = 0.0, iyy = 0.1, iyz = 0.0, izz = 0.1)),
    hasInertia = true,
    numVisuals = 1,
    visual = {
      Components.Records.Shape(
        origin = Components.Records.Origin(xyz = {0.0, 0.0, 0.0}, rpy = {0.0, 0.0, 0.0}),
        geometry = Components.Records.Geometry(
          geometryType = Components.GeometryType.box,
          size = {1.0, 0.1, 0.1}),
        rgba = {0.5, 0.5, 0.5, 1.0})},
    numCollisions = 0);
  annotation (preferredView = "text");
end BeamParams;
