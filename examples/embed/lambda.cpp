// C++: std::unique_ptr owns the objects, a lambda is the velocity, and failures are exceptions.
#include <polyflow/polyflow.h>

#include <cmath>
#include <cstdlib>
#include <exception>
#include <functional>
#include <iostream>
#include <memory>
#include <stdexcept>
#include <utility>

namespace {

struct Destroy {
    void operator()(polyflow_curve *curve) const {
        polyflow_curve_destroy(curve);
    }
    void operator()(polyflow_flow *flow) const {
        polyflow_flow_destroy(flow);
    }
    void operator()(polyflow_stepper *stepper) const {
        polyflow_stepper_destroy(stepper);
    }
};

template <typename T> using Owned = std::unique_ptr<T, Destroy>;

polyflow_status check(polyflow_status status) {
    if (status < POLYFLOW_OK) {
        throw std::runtime_error(polyflow_last_error());
    }
    return status;
}

// Calls one of the library's create functions, and takes what it hands out.
template <typename T, typename Create, typename... Arguments>
Owned<T> make(Create create, Arguments... arguments) {
    T *object = nullptr;
    check(create(arguments..., &object));
    return Owned<T>(object);
}

// Moves curves at a velocity that depends on the curvature alone.
class Evolution {
  public:
    explicit Evolution(std::function<double(double)> law) : law_(std::move(law)) {
        const auto flow = make<polyflow_flow>(polyflow_flow_create, velocity, this);
        check(polyflow_flow_set_stencil(flow.get(), 0));
        stepper_ = make<polyflow_stepper>(polyflow_stepper_create, flow.get());
    }

    // The stepper holds this object's address, so the object stays where it is.
    Evolution(const Evolution &) = delete;
    Evolution &operator=(const Evolution &) = delete;

    polyflow_status advance(polyflow_curve &curve, double t_end) {
        thrown_ = nullptr;
        const polyflow_status status = polyflow_advance(stepper_.get(), &curve, t_end);
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        return check(status);
    }

  private:
    // An exception must not unwind through C: it fails the call, and is thrown again outside.
    static int velocity(const polyflow_sites *sites, double *values, void *user) noexcept {
        Evolution &self = *static_cast<Evolution *>(user);
        try {
            for (size_t i = 0; i < sites->count; i++) {
                values[i] = self.law_(sites->curvature[i]);
            }
            return 0;
        } catch (...) {
            self.thrown_ = std::current_exception();
            return -1;
        }
    }

    std::function<double(double)> law_;
    std::exception_ptr thrown_;
    Owned<polyflow_stepper> stepper_;
};

// Under v = -kappa^p, the unit circle has R^(p + 1) = 1 - (p + 1) t.
bool circle_follows_power_law(double power, double t_end) {
    const auto curve = make<polyflow_curve>(polyflow_curve_create_circle, 1.0, size_t{256});
    const double length = polyflow_curve_length(curve.get());
    Evolution evolution([power](double kappa) { return -std::pow(kappa, power); });
    evolution.advance(*curve, t_end);

    const double radius = polyflow_curve_length(curve.get()) / length;
    const double exact = std::pow(1 - (power + 1) * t_end, 1 / (power + 1));
    std::cout << "v = -kappa^" << power << ": radius " << radius << ", exactly " << exact << '\n';
    return std::abs(radius - exact) < 1e-3;
}

bool exception_comes_through() {
    const auto curve = make<polyflow_curve>(polyflow_curve_create_circle, 1.0, size_t{16});
    Evolution evolution([](double) -> double { throw std::domain_error("outside the table"); });
    try {
        evolution.advance(*curve, 0.1);
    } catch (const std::domain_error &error) {
        std::cout << "caught from the law: " << error.what() << '\n';
        return true;
    }
    return false;
}

} // namespace

int main() {
    try {
        const bool right = circle_follows_power_law(3, 0.125) && exception_comes_through();
        return right ? EXIT_SUCCESS : EXIT_FAILURE;
    } catch (const std::exception &error) {
        std::cerr << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
