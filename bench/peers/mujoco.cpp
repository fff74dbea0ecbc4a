// Times MuJoCo's step. Usage: mujoco MODEL.mjb newton|cg|pgs|rk4 COPIES THREADS AMPLITUDE
//
// The second argument is the constraint solver of the Euler step, or the slow and accurate integrator.
// All copies start at the model's first keyframe. Each servo's target swings about its start by
// AMPLITUDE·(1 − cos t), so 0 holds the pose.
//
//   time STEPS     nanoseconds to advance every copy by so many steps
//   settle STEPS   advances one copy, and gives all its state
//   clock          the simulated time
//   joint NAME...  the positions of these joints in the last copy
//   root           the height of the last copy's free root, and the z component of its z axis
#include <mujoco/mujoco.h>

#include <cmath>
#include <map>
#include <thread>
#include <vector>

#include "serve.h"

constexpr int kState = mjSTATE_TIME | mjSTATE_QPOS | mjSTATE_QVEL | mjSTATE_WARMSTART;

static void advance(const mjModel* m, mjData* d, int steps, double amplitude) {
  for (int i = 0; i < steps; i++) {
    if (amplitude != 0) {
      const double swing = amplitude * (1 - std::cos(d->time));
      for (int u = 0; u < m->nu; u++) d->ctrl[u] = m->key_ctrl[u] + swing;
    }
    mj_step(m, d);
  }
}

int main(int argc, char** argv) {
  if (argc != 6) return 2;
  // MuJoCo resets a state that diverges, with only a warning; that must not pass for standing.
  mju_user_warning = [](const char* text) {
    std::cerr << text << std::endl;
    std::exit(1);
  };
  mjModel* m = mj_loadModel(argv[1], nullptr);
  if (!m) return 1;
  const std::map<std::string, int> solvers{{"newton", mjSOL_NEWTON}, {"cg", mjSOL_CG}, {"pgs", mjSOL_PGS}};
  if (std::string(argv[2]) == "rk4") {
    m->opt.integrator = mjINT_RK4;
  } else {
    m->opt.solver = solvers.at(argv[2]);
  }
  const int copies = std::stoi(argv[3]), threads = std::stoi(argv[4]);
  const double amplitude = std::stod(argv[5]);

  // As in MuJoCo's own rollout, each thread has one mjData, which stays in its cache, and the copies take turns in it.
  std::vector<mjData*> data(threads);
  for (mjData*& d : data) mj_resetDataKeyframe(m, d = mj_makeData(m), 0);
  std::vector<mjtNum> start(mj_stateSize(m, kState));
  mj_getState(m, data[0], start.data(), kState);
  std::vector<std::vector<mjtNum>> states(copies, start);
  const auto share = [&](int thread, int steps) {
    for (int c = thread * copies / threads; c < (thread + 1) * copies / threads; c++) {
      mj_setState(m, data[thread], states[c].data(), kState);
      advance(m, data[thread], steps, amplitude);
      mj_getState(m, data[thread], states[c].data(), kState);
    }
  };

  serve([&](const std::string& verb, std::istream& in) {
    const mjtNum* q = data.back()->qpos;
    if (verb == "joint") {
      for (std::string name; in >> name;) std::cout << q[m->jnt_qposadr[mj_name2id(m, mjOBJ_JOINT, name.c_str())]] << ' ';
    } else if (verb == "root") {
      std::cout << q[2] << ' ' << 1 - 2 * (q[4] * q[4] + q[5] * q[5]);
    } else if (verb == "clock") {
      std::cout << data.back()->time;
    } else if (int steps = 0; in >> steps && verb == "settle") {
      advance(m, data[0], steps, amplitude);
      for (std::vector<mjtNum>& state : states) mj_getState(m, data[0], state.data(), kState);
    } else {
      std::cout << nanoseconds([&] {
        std::vector<std::thread> others;
        for (int thread = 1; thread < threads; thread++) others.emplace_back(share, thread, steps);
        share(0, steps);
        for (std::thread& other : others) other.join();
      });
    }
  });
}
