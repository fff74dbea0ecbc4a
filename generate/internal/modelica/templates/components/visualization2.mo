model Shapes "Draws shapes that are fixed in frame_a, with DLR Visualization 2"
  extends PartialShapes;
protected
  Drawing drawing[size(shape, 1)](shape = shape);
  Unloaded anchor;

  model Unloaded "Completes a connection to which nothing else may be attached"
    MultiBody.Interfaces.Frame_a frame_a;
  equation
    frame_a.f = zeros(3);
    frame_a.t = zeros(3);
  end Unloaded;

  model Drawing "Draws one shape"
    extends MultiBody.Interfaces.PartialOneFrame_a;
    parameter Records.Shape shape "Shape";
  protected
    final parameter GeometryType form = shape.geometry.geometryType "Form";
    final parameter Integer color[3] = integer(255*shape.rgba[1:3]) "Red, green and blue";
    final parameter Real transparency(unit = "1") = 1 - shape.rgba[4] "From 0 for opaque to 1";
    Origin origin(xyz = shape.origin.xyz, rpy = shape.origin.rpy);
    Unloaded anchor;
    Visualization2.Shapes.Primitives.Cube box(
      length = shape.geometry.size[1],
      width = shape.geometry.size[2],
      height = shape.geometry.size[3],
      color = color,
      transparency = transparency) if form == GeometryType.box;
    Visualization2.Shapes.Primitives.Cylinder rod(
      n = {0, 1, 0},
      angle = 90,
      length = shape.geometry.length,
      radius = shape.geometry.radius,
      color = color,
      transparency = transparency) if form == GeometryType.cylinder or form == GeometryType.capsule;
    Visualization2.Shapes.Primitives.Sphere sphere(
      radius = shape.geometry.radius,
      color = color,
      transparency = transparency) if form == GeometryType.sphere;
    Visualization2.Shapes.Files.CADFile mesh(
      filename = Modelica.Utilities.Files.loadResource(shape.geometry.resource),
      overwriteColor = true,
      color = color,
      transparency = transparency) if form == GeometryType.mesh and shape.geometry.resource <> "";
    Origin capOrigin[2](xyz = [0, 0, -1; 0, 0, 1]*shape.geometry.length/2) if form == GeometryType.capsule;
    Visualization2.Shapes.Primitives.Sphere cap[2](
      each radius = shape.geometry.radius,
      each color = color,
      each transparency = transparency) if form == GeometryType.capsule;
  equation
    connect(frame_a, origin.frame_a);
    connect(origin.frame_b, anchor.frame_a);
    connect(origin.frame_b, box.frame_a);
    connect(origin.frame_b, rod.frame_a);
    connect(origin.frame_b, sphere.frame_a);
    connect(origin.frame_b, mesh.frame_a);
    for i in 1:2 loop
      connect(origin.frame_b, capOrigin[i].frame_a);
      connect(capOrigin[i].frame_b, cap[i].frame_a);
    end for;
  end Drawing;
equation
  connect(frame_a, anchor.frame_a);
  for i in 1:size(shape, 1) loop
    connect(frame_a, drawing[i].frame_a);
  end for;
end Shapes;
