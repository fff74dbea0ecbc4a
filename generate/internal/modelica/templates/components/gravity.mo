model GravityCompensation "What each drive must supply to hold the robot against gravity"
  extends Icons.Box;
  parameter Records.Load load[:] "Weight of each link";
  parameter Integer numDrives "Number of drives";
  MultiBody.Interfaces.Frame_a frame[size(load, 1)] "Frame of each link" {{place -100 0}};
  Real effort[numDrives] "Torque or force of each drive, rotational ones first [N.m or N]";
protected
  outer MultiBody.World world;

  function holding "Sums the weight of each link into the joints between it and the root"
    input Integer numDrives;
    input Real g[3];
    input Real r[:, 3];
    input Real T[:, 3, 3];
    input Integer parent[:];
    input Real mass[:];
    input Real center[:, 3];
    input Integer drive[:];
    input Real turn[:, 3];
    input Real slide[:, 3];
    output Real effort[numDrives] = zeros(numDrives);
  protected
    Real at[3];
    Integer k;
  algorithm
    for i in 1:size(mass, 1) loop
      at := r[i, :] + center[i, :]*T[i, :, :];
      k := if mass[i] > 0 then i else 0;
      while k > 0 loop
        if drive[k] > 0 then
          effort[drive[k]] := effort[drive[k]] - mass[i]*g*(slide[k, :]*T[k, :, :] + cross(turn[k, :]*T[k, :, :], at - r[k, :]));
        end if;
        k := parent[k];
      end while;
    end for;
  end holding;
equation
  effort = holding(numDrives, world.gravityAcceleration(zeros(3)), frame.r_0, frame.R.T,
    load.parent, load.mass, load.center, load.drive, load.turn, load.slide);
  for i in 1:size(load, 1) loop
    frame[i].f = zeros(3);
    frame[i].t = zeros(3);
  end for;
  annotation (Icon(graphics = {Text(extent = {{xy -80 -60 80 80}}, textString = "g")}));
end GravityCompensation;
