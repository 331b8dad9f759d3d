// The C++ blocks hold the values and bounds of a batch, also when they pass from one evaluator to another.
#include <algorithm>
#include <cassert>

#include "../../../examples/cpp/monte_carlo.hpp"

int main() {
    std::mt19937_64 random(1);
    fiveparton::Blocks blocks;
    for (const char* name : {"ggggg/mhv", "paper"}) {
        fiveparton::Evaluator evaluator(fiveparton::Sets().add_builtin(name));
        const size_t size = evaluator.size();
        for (size_t count : {19, 0, 8}) {
            std::vector<fiveparton::Momenta> points(count);
            for (auto& point : points) point = random_event(random);
            fiveparton::Results batch;
            evaluator.evaluate(points, batch);
            evaluator.evaluate(points, blocks);
            assert(blocks.statuses() == batch.statuses);
            for (size_t point = 0; point < count; point++) {
                std::vector<double> errors;
                blocks.errors(point, errors);
                assert(errors.size() == size && std::equal(errors.begin(), errors.end(), &batch.errors[point * size]));
                assert(blocks.worst_error(point) == *std::max_element(errors.begin(), errors.end()));
                for (size_t f = 0; f < size; f++) assert(blocks.value(point, f) == batch.values[point * size + f]);
                assert(blocks.block(point / 8)[1].im[point % 8] == batch.values[point * size + 1].imag());
            }
        }
    }
}
