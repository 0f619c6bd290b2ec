// The same cubic fit in Ceres, on one thread, for run.py.
//
// usage: search_time POSES RADIUS COST SEED starts | ceres_time schur|cholesky TOLERANCE
//
// Runs Levenberg-Marquardt from the given starts until one reaches the cost, and prints the
// processor seconds and the steps that took. The model is written for speed: automatic derivatives
// on blocks of fixed size, six residuals a pose in place of twelve, and no design limits.
#include <ceres/ceres.h>
#include <ceres/rotation.h>

#include <algorithm>
#include <array>
#include <ctime>
#include <iostream>
#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace
{

constexpr int DEGREE = 3;
constexpr int SHAPE = 7 * DEGREE;
constexpr int REPEATS = 5;

using Pose = std::array<double, 8>;

struct Start {
    std::array<double, SHAPE> shape;
    std::vector<double> feet;
};

// A displacement: a unit quaternion, then a shift.
struct Frame {
    double turn[4];
    double shift[3];

    explicit Frame(const Pose &q)
    {
        const double conjugate[4] = {q[0], -q[1], -q[2], -q[3]};
        double product[4];
        std::copy_n(q.data(), 4, turn);
        ceres::QuaternionProduct(q.data() + 4, conjugate, product);
        for (int k = 0; k < 3; k++)
            shift[k] = -2 * product[1 + k];
    }
};

// The error at one pose. The motion's home is a turn-free pose at the first target's position.
struct PoseError {
    Frame home;
    Frame target;
    double scale; // the feature radius over √3

    template <typename T> bool operator()(const T *shape, const T *foot, T *residual) const
    {
        const T c = -2.0 * *foot;
        const T s = 1.0 - *foot * *foot;
        T turn[4];
        T place[3] = {T(home.shift[0]), T(home.shift[1]), T(home.shift[2])};
        for (int i = DEGREE - 1; i >= 0; i--) {
            const T *h = shape + 7 * i;
            T joint[4] = {c - s * h[0], s * h[1], s * h[2], s * h[3]};
            const T inverse =
                1.0 / sqrt(joint[0] * joint[0] + ceres::DotProduct(joint + 1, joint + 1));
            for (T &entry : joint)
                entry *= inverse;
            const T lever[3] = {place[0] + h[4], place[1] + h[5], place[2] + h[6]};
            ceres::UnitQuaternionRotatePoint(joint, lever, place);
            for (int k = 0; k < 3; k++)
                place[k] -= h[4 + k];
            T product[4] = {joint[0], joint[1], joint[2], joint[3]};
            if (i < DEGREE - 1)
                ceres::QuaternionProduct(joint, turn, product);
            std::copy_n(product, 4, turn);
        }
        // The vector part of turn times the target's conjugate is sin(angle/2) long.
        const double *q = target.turn;
        for (int k = 0; k < 3; k++) {
            const int next = 1 + (k + 1) % 3;
            const int last = 1 + (k + 2) % 3;
            residual[k] = place[k] - target.shift[k];
            residual[3 + k] = std::sqrt(8.0) * scale *
                              (turn[1 + k] * q[0] - turn[0] * q[1 + k] - turn[next] * q[last] +
                               turn[last] * q[next]);
        }
        return true;
    }
};

// Ends a solve as soon as the cost is reached.
struct Goal : ceres::IterationCallback {
    double cost = 0;

    ceres::CallbackReturnType operator()(const ceres::IterationSummary &now) override
    {
        return now.step_is_successful && 2 * now.cost <= cost ? ceres::SOLVER_TERMINATE_SUCCESSFULLY
                                                              : ceres::SOLVER_CONTINUE;
    }
};

// Solve from each start in turn. Returns the steps until one reaches the goal, or 0.
int reach_goal(const std::vector<Pose> &poses, double scale, const std::vector<Start> &starts,
               const ceres::Solver::Options &options)
{
    Start now = starts.front();
    ceres::Problem problem;
    for (size_t j = 1; j < poses.size(); j++) {
        auto *error = new PoseError{Frame(poses[0]), Frame(poses[j]), scale};
        problem.AddResidualBlock(new ceres::AutoDiffCostFunction<PoseError, 6, SHAPE, 1>(error),
                                 nullptr, now.shape.data(), &now.feet[j]);
    }
    int steps = 0;
    for (const Start &start : starts) {
        ceres::Solver::Summary summary;
        now.shape = start.shape;
        std::copy(start.feet.begin(), start.feet.end(), now.feet.begin());
        ceres::Solve(options, &problem, &summary);
        steps += summary.num_successful_steps;
        if (summary.termination_type == ceres::USER_SUCCESS)
            return steps;
    }
    return 0;
}

// Read the starts that follow the poses.
std::vector<Start> read_starts(size_t count)
{
    std::vector<Start> starts;
    for (Start start{{}, std::vector<double>(count)};; starts.push_back(start)) {
        for (double &value : start.shape)
            std::cin >> value;
        for (double &value : start.feet)
            std::cin >> value;
        if (!std::cin)
            return starts;
    }
}

} // namespace

int main(int argc, char **argv)
{
    size_t count = 0;
    double scale = 0;
    Goal goal;
    std::cin >> count >> scale >> goal.cost;
    std::vector<Pose> poses(count);
    for (Pose &pose : poses)
        for (double &value : pose)
            std::cin >> value;
    const std::vector<Start> starts = read_starts(count);
    if (argc != 3 || starts.empty()) {
        std::cerr << "usage: search_time ... starts | ceres_time schur|cholesky TOLERANCE\n";
        return 2;
    }

    ceres::Solver::Options options;
    options.linear_solver_type =
        std::string(argv[1]) == "schur" ? ceres::DENSE_SCHUR : ceres::DENSE_NORMAL_CHOLESKY;
    options.function_tolerance = std::stod(argv[2]);
    options.max_num_iterations = 300;
    options.logging_type = ceres::SILENT;
    options.callbacks.push_back(&goal);
    double least = std::numeric_limits<double>::infinity();
    int steps = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
        const std::clock_t began = std::clock();
        steps = reach_goal(poses, scale, starts, options);
        least = std::min(least, static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC);
    }
    std::cout << least << ' ' << steps << '\n';
    return steps > 0 ? 0 : 1;
}
