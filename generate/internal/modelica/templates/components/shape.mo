model Shapes "Draws shapes that are fixed in frame_a"
  extends PartialShapes;
protected
  Drawing drawing[size(shape, 1)](shape = shape, each R = frame_a.R, each r = frame_a.r_0) if world.enableAnimation;

  model Drawing "Draws one shape. A primitive starts at its near face, and a mesh at its origin"
    parameter Records.Shape shape "Shape";
    extends MultiBody.Visualizers.Advanced.Shape(
      shapeType =
        if isMesh then shape.geometry.resource
        elseif isRod then "cylinder"
        elseif form == GeometryType.sphere then "sphere"
        else "box",
      r_shape = shape.origin.xyz - along*(if isMesh then 0 else extent[1]/2),
      lengthDirection = along,
      widthDirection = axes[:, 2],
      length = extent[1],
      width = extent[2],
      height = extent[3],
      color = 255*shape.rgba[1:3]);
  protected
    final parameter GeometryType form = shape.geometry.geometryType "Form" annotation (Evaluate = true);
    final parameter Boolean isMesh = form == GeometryType.mesh and shape.geometry.resource <> "" "Whether there is a file to draw" annotation (Evaluate = true);
    final parameter Boolean isRod = form == GeometryType.cylinder or form == GeometryType.capsule "Whether it lies along z";
    final parameter Real axes[3, 3](each unit = "1") = axesOf(shape.origin.rpy) "Axes of the shape in the link";
    final parameter Real along[3](each unit = "1") = if isRod then axes[:, 3] else axes[:, 1] "Direction of the length";
    final parameter SI.Diameter diameter = 2*shape.geometry.radius "Diameter";
    final parameter SI.Length extent[3] =
      if isMesh then {1, 1, 1}
      elseif form == GeometryType.box then shape.geometry.size
      else {if isRod then shape.geometry.length else diameter, diameter, diameter} "Length, width and height; zero for a mesh that is missing";
    MultiBody.Visualizers.Advanced.Shape cap[2](
      each shapeType = "sphere",
      each R = R,
      each r = r,
      r_shape = {shape.origin.xyz - along*(diameter + side*extent[1])/2 for side in {1, -1}},
      each lengthDirection = along,
      each widthDirection = axes[:, 2],
      each length = diameter,
      each width = diameter,
      each height = diameter,
      each color = color) if form == GeometryType.capsule;
  end Drawing;
equation
  frame_a.f = zeros(3);
  frame_a.t = zeros(3);
end Shapes;
