// Times Pinocchio's algorithms. Usage: pinocchio URDF fixed|mobile
//
//   joints                      the names of the one-axis joints, in Pinocchio's order
//   state Q... V... A... TAU... adds a state to those that the timed calls cycle through
//   result ALGORITHM FRAME      what the algorithm gives for the first state; matrices by rows
//   time ALGORITHM FRAME CALLS  nanoseconds for so many calls
//
// FRAME is local or world, the convention of the algorithms that offer both.
// With FROM_HEADERS the algorithms are compiled here; without, they are those of the wheel's library.
#include <deque>
#include <functional>
#include <map>
#include <pinocchio/algorithm/aba-derivatives.hpp>
#include <pinocchio/algorithm/aba.hpp>
#include <pinocchio/algorithm/crba.hpp>
#include <pinocchio/algorithm/rnea-derivatives.hpp>
#include <pinocchio/algorithm/rnea.hpp>
#include <pinocchio/parsers/urdf.hpp>
#include <vector>

#include "serve.h"

namespace pin = pinocchio;
using Eigen::VectorXd;

#ifdef FROM_HEADERS
// Only the joints that our robots have. With all of Pinocchio's, this file takes gigabytes and many minutes to compile.
template <class Scalar, int Options>
struct Joints : pin::JointCollectionDefaultTpl<Scalar, Options> {
  using JointModelVariant = boost::variant<pin::JointModelRX, pin::JointModelRY, pin::JointModelRZ,
                                           pin::JointModelFreeFlyer, pin::JointModelRevoluteUnaligned>;
  using JointDataVariant = boost::variant<pin::JointDataRX, pin::JointDataRY, pin::JointDataRZ,
                                          pin::JointDataFreeFlyer, pin::JointDataRevoluteUnaligned>;
};
using Model = pin::ModelTpl<double, 0, Joints>;

static Model::JointModel narrow(const pin::JointModel& joint) {
  const auto& any = joint.toVariant();
  if (boost::get<pin::JointModelRX>(&any)) return pin::JointModelRX();
  if (boost::get<pin::JointModelRY>(&any)) return pin::JointModelRY();
  if (boost::get<pin::JointModelRZ>(&any)) return pin::JointModelRZ();
  if (boost::get<pin::JointModelFreeFlyer>(&any)) return pin::JointModelFreeFlyer();
  return pin::JointModelRevoluteUnaligned(boost::get<pin::JointModelRevoluteUnaligned>(any).axis);
}

static Model convert(const pin::Model& full) {
  Model model;
  for (int j = 1; j < full.njoints; j++) {
    model.addJoint(full.parents[j], narrow(full.joints[j]), full.jointPlacements[j], full.names[j]);
    model.appendBodyToJoint(j, full.inertias[j]);
  }
  return model;
}
#else
using Model = pin::Model;
static Model convert(const pin::Model& full) { return full; }
#endif

static Model load(const std::string& path, bool mobile) {
  pin::Model full;
  if (mobile) {
    pin::urdf::buildModel(path, pin::JointModelFreeFlyer(), full);
  } else {
    pin::urdf::buildModel(path, full);
  }
  Model model = convert(full);
  model.gravity.linear() << 0, 0, -9.80665;
  return model;
}

// The wheel's library holds the algorithms for this type of vector.
struct State {
  Eigen::Ref<const VectorXd> q, v, a, tau;
};

static const VectorXd& read(std::istream& in, int size) {
  static std::deque<VectorXd> kept;
  VectorXd& x = kept.emplace_back(size);
  for (int i = 0; i < size; i++) in >> x[i];
  return x;
}

static void print(const Eigen::MatrixXd& m) {
  for (int i = 0; i < m.rows(); i++)
    for (int j = 0; j < m.cols(); j++) std::cout << m(i, j) << ' ';
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  const Model model = load(argv[1], std::string(argv[2]) == "mobile");
  Model::Data data(model);
  std::vector<State> states;
  pin::Convention frame = pin::Convention::LOCAL;

  struct Algorithm {
    std::function<void(const State&)> run;
    std::function<void()> print;
  };
  const std::map<std::string, Algorithm> algorithms{
      {"inverse", {[&](const State& s) { pin::rnea(model, data, s.q, s.v, s.a); }, [&] { print(data.tau); }}},
      {"forward", {[&](const State& s) { pin::aba(model, data, s.q, s.v, s.tau, frame); }, [&] { print(data.ddq); }}},
      // Pinocchio fills the upper triangle. Mirroring it is not timed.
      {"mass",
       {[&](const State& s) { pin::crba(model, data, s.q, frame); },
        [&] { print(data.M.selfadjointView<Eigen::Upper>()); }}},
      {"inverse-derivatives",
       {[&](const State& s) { pin::computeRNEADerivatives(model, data, s.q, s.v, s.a); },
        [&] { print(data.dtau_dq), print(data.dtau_dv); }}},
      {"forward-derivatives",
       {[&](const State& s) { pin::computeABADerivatives(model, data, s.q, s.v, s.tau); },
        [&] { print(data.ddq_dq), print(data.ddq_dv); }}},
  };

  serve([&](const std::string& verb, std::istream& in) {
    if (verb == "joints") {
      for (int j = 1; j < model.njoints; j++)
        if (model.nvs[j] == 1) std::cout << model.names[j] << ' ';
      return;
    }
    if (verb == "state") {
      states.push_back({read(in, model.nq), read(in, model.nv), read(in, model.nv), read(in, model.nv)});
      return;
    }
    std::string name, frameName;
    size_t calls = 1;
    in >> name >> frameName >> calls;
    frame = frameName == "world" ? pin::Convention::WORLD : pin::Convention::LOCAL;
    const Algorithm& algorithm = algorithms.at(name);
    if (verb == "result") {
      algorithm.run(states.at(0));
      algorithm.print();
      return;
    }
    std::cout << nanoseconds([&] {
      for (size_t i = 0, k = 0; i < calls; i++, k = k + 1 < states.size() ? k + 1 : 0) algorithm.run(states[k]);
    });
  });
}
