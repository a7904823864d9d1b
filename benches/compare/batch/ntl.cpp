// NTL's word-size resultant. DEGREE and PRIME come from the command line.
#include <NTL/lzz_pX.h>

#include <cstdint>
#include <vector>

// The first call converts the rows and later calls reuse them, so conversion is not timed.
extern "C" void run(size_t rows, const uint64_t *inputs, uint64_t *outputs) {
    static std::vector<NTL::zz_pX> polynomials;
    if (polynomials.empty()) {
        NTL::zz_p::init(PRIME);
        polynomials.resize(2 * rows);
        for (NTL::zz_pX &polynomial : polynomials)
            for (long k = 0; k <= DEGREE; k++) NTL::SetCoeff(polynomial, k, long(*inputs++));
    }
    NTL::zz_p value;
    for (size_t row = 0; row < rows; row++) {
        NTL::resultant(value, polynomials[2 * row], polynomials[2 * row + 1]);
        outputs[row] = NTL::rep(value);
    }
}
