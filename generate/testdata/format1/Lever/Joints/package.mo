within Lever;
package Joints "Joints of the robot: for each, a model and the record of its parameters"
  extends Modelica.Icons.Package;
end Joints;
