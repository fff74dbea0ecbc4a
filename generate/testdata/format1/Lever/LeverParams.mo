within Lever;
record LeverParams "Written by urdf2sim, and replaced by its updates"
  extends Components.Records.Assembly(
    name = "lever",
    numLinks = 2,
    numRotationalJoints = 1,
    numTranslationalJoints = 0,
    hasMimic = false,
    rotational = {Components.Records.Drive(name = "hinge", leader = 1)});
  annotation (preferredView = "text");
end LeverParams;
