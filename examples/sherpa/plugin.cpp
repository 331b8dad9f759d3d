// A loop provider for Sherpa 3: the one-loop QCD correction of every five-parton channel. docs/sherpa.md is its guide.
// SPDX-License-Identifier: GPL-3.0-or-later
#include <algorithm>
#include <cmath>
#include <fiveparton.hpp>
#include <memory>
#include <set>

#include "ATOOLS/Org/Exception.H"
#include "ATOOLS/Org/Message.H"
#include "ATOOLS/Org/Scoped_Settings.H"
#include "MODEL/Main/Running_AlphaS.H"
#include "PDF/Main/PDF_Base.H"
#include "PHASIC++/Process/ME_Generator_Base.H"
#include "PHASIC++/Process/Process_Info.H"
#include "PHASIC++/Process/Virtual_ME2_Base.H"

namespace FIVEPARTON {

using ATOOLS::Flavour;
using ATOOLS::Flavour_Vector;
using PHASIC::Process_Info;

const char* const NAME = "Fiveparton";

/// The quarks in the loops. They are those of Sherpa's integrated dipoles, or the poles would not cancel.
int massless_flavours() { return Flavour(kf_quark).Size() / 2; }

/// The most flavours with which alpha_s runs. Where it is the PDF's, Sherpa's own count knows nothing of that limit.
int most_running_flavours() {
    PDF::PDF_Base* const pdf = MODEL::as->GetAs()->PDF();
    const bool is_the_pdfs = pdf && ATOOLS::Settings::GetMainSettings()["ALPHAS"]["USE_PDF"].Get<int>();
    return is_the_pdfs && pdf->ASInfo().m_nf > 0 ? pdf->ASInfo().m_nf : 6;
}

int running_flavours(double scale, int most) { return std::min(MODEL::as->Nf(scale * scale), most); }

/// The evaluator that all channels share, with a tally of what became of their points.
class Provider {
public:
    /// It lives as long as some channel does, so its last words come while Sherpa can still print.
    static std::shared_ptr<Provider> shared() {
        static std::weak_ptr<Provider> current;
        std::shared_ptr<Provider> provider = current.lock();
        if (!provider) current = provider = std::make_shared<Provider>();
        return provider;
    }

    Provider() : amplitudes_(options()) {}

    ~Provider() {
        if (points_ == 0) return;
        msg_Info() << NAME << ": " << points_ << " points in " << called_.size() << " channels, " << unstable_ << " unstable, "
                   << dropped_ << " without a value\n";
        if (beyond_threshold_ == 0) return;
        msg_Error() << NAME << ": warning: at " << beyond_threshold_ << " points the scale was beyond a quark threshold of alpha_s, "
                    << "which does not run there with the " << flavours_ << " flavours of the loops\n";
    }

    size_t add(const fiveparton::Partons& partons) { return amplitudes_.add_process(partons); }

    /// A point without values gives zeros, since one NaN would spoil Sherpa's whole integral.
    fiveparton::Hard evaluate(size_t process, const fiveparton::Momenta& momenta, double scale) {
        const fiveparton::Hard hard = amplitudes_.hard(process, momenta, scale);
        points_++;
        beyond_threshold_ += running_flavours(scale, most_running_) != flavours_;
        called_.insert(process);
        if (fiveparton::is_accurate(hard.status)) return hard;
        const bool has_values = std::isfinite(hard.virtual_correction[2].value);
        (has_values ? unstable_ : dropped_)++;
        return has_values ? hard : fiveparton::Hard();
    }

private:
    /// The conventions of Sherpa's integrated dipoles, with its massless quarks in the loops.
    static fiveparton::Options options() {
        fiveparton::Options options;
        options.signs(fiveparton::Signs::Physical).loops(1).flavours(massless_flavours());
        options.regularisation(fiveparton::Regularisation::HooftVeltman).prefactor(fiveparton::Prefactor::InverseGamma);
        options.digits(ATOOLS::Settings::GetMainSettings()["FIVEPARTON"]["DIGITS"].SetDefault(8).Get<int>());
        return options;
    }

    fiveparton::Amplitudes amplitudes_;
    std::set<size_t> called_;
    const int flavours_ = massless_flavours(), most_running_ = most_running_flavours();
    size_t points_ = 0, unstable_ = 0, dropped_ = 0, beyond_threshold_ = 0;
};

fiveparton::Partons partons_of(const Flavour_Vector& flavours) {
    fiveparton::Partons partons;
    for (size_t leg = 0; leg < partons.size(); leg++) partons[leg] = static_cast<long>(flavours.at(leg));
    return partons;
}

/// Whether two channels differ only in the names of their quarks, or by charge conjugation of them all.
bool are_alike(const Flavour_Vector& first, const Flavour_Vector& second) {
    if (first.size() != second.size()) return false;
    for (size_t i = 0; i < first.size(); i++) {
        if (first[i].IsGluon() != second[i].IsGluon() || first[i].IsMassive() != second[i].IsMassive()) return false;
        for (size_t j = 0; j < i; j++) {
            if (first[i].IsGluon() || first[j].IsGluon()) continue;
            if ((first[i].Kfcode() == first[j].Kfcode()) != (second[i].Kfcode() == second[j].Kfcode())) return false;
            if ((first[i].IsAnti() == first[j].IsAnti()) != (second[i].IsAnti() == second[j].IsAnti())) return false;
        }
    }
    return true;
}

/// Why the amplitudes are not those of this process; empty if they are. The library checks the flavours.
std::string objection(const Process_Info& process) {
    if (process.m_ii.NExternal() != 2 || process.m_fi.NExternal() != 3) return "it is no 2 -> 3 process";
    for (const Flavour& flavour : process.ExtractFlavours())
        if (flavour.IsMassive()) return flavour.IDName() + " is massive";
    for (const auto* side : {&process.m_ii, &process.m_fi})
        for (const auto& leg : side->m_ps)
            if (!leg.m_pol.empty()) return leg.m_fl.IDName() + " is polarised";
    // These orders count the loop's coupling too. `Any` makes them a range.
    const std::vector<double>& lowest = process.m_mincpl;
    const std::vector<double>& highest = process.m_maxcpl;
    const std::vector<double>& loop = process.m_fi.m_nlocpl;
    if (loop.at(0) != 1 || loop.at(1) != 0) return "it needs NLO_Order: {QCD: 1, EW: 0}";
    if (lowest.at(0) > 4 || highest.at(0) < 4 || highest.at(1) != 0) return "it needs Order: {QCD: 3, EW: 0}";
    if (ATOOLS::Settings::GetMainSettings()["N_COLOR"].Get<double>() != 3) return "it needs N_COLOR: 3";
    const int running = running_flavours(Flavour(kf_Z).Mass(true), most_running_flavours());
    if (running != massless_flavours())
        return "the loops would have Sherpa's " + std::to_string(massless_flavours()) + " massless quarks, but alpha_s runs with " +
               std::to_string(running) + " at the Z mass; make as many massless, or take a PDF set with as many flavours";
    return "";
}

/// One channel. Sherpa multiplies its Born by alpha_s/2pi and the ratios given here, which is its mode 0.
class Virtual : public PHASIC::Virtual_ME2_Base {
public:
    explicit Virtual(const Process_Info& process)
        : Virtual_ME2_Base(process, process.ExtractFlavours()),
          provider_(Provider::shared()),
          process_(provider_->add(partons_of(m_flavs))),
          symmetry_(process.m_fi.FSSymmetryFactor()) {
        m_name = NAME;
        m_mode = 0;
        m_drmode = 0;  // The dipoles are those of 't Hooft and Veltman, and not of dimensional reduction.
        m_providespoles = true;
    }

    void Calc(const ATOOLS::Vec4D_Vector& momenta) override {
        fiveparton::Momenta point;
        for (size_t leg = 0; leg < point.size(); leg++)
            for (int axis = 0; axis < 4; axis++) point[leg][axis] = momenta.at(leg)[axis];
        fiveparton::Hard hard;
        try {
            hard = provider_->evaluate(process_, point, std::sqrt(m_mur2));
        } catch (const fiveparton::Error& error) {
            THROW(fatal_error, std::string(NAME) + ": " + error.what());
        }
        m_res.IR2() = hard.virtual_correction[0].value;
        m_res.IR() = hard.virtual_correction[1].value;
        m_res.Finite() = hard.virtual_correction[2].value;
        // Only Sherpa's check reads the Born, with the couplings and the factor for identical particles.
        m_born = hard.born.value * std::pow(4 * M_PI * AlphaQCD(), 3) / symmetry_;
    }

    /// With this factor, Sherpa takes (4 pi)^eps / Gamma(1 - eps) out of its poles, as the evaluator does.
    double Eps_Scheme_Factor(const ATOOLS::Vec4D_Vector&) override { return 4 * M_PI; }

    bool IsMappableTo(const Process_Info& other) override {
        return other.m_loopgenerator == NAME && are_alike(m_flavs, other.ExtractFlavours());
    }

private:
    std::shared_ptr<Provider> provider_;
    size_t process_;
    double symmetry_;
};

/// Sherpa loads the library in search of a generator with the name in `Loop_Generator`. This one has no trees to offer.
class Generator : public PHASIC::ME_Generator_Base {
public:
    Generator() : ME_Generator_Base(NAME) {}

    bool Initialize(MODEL::Model_Base*, BEAM::Beam_Spectra_Handler*, PDF::ISR_Handler*, YFS::YFS_Handler*) override {
        msg_Info() << "Virtual corrections from fiveparton " << fiveparton::version() << "\n";
        return true;
    }
    PHASIC::Process_Base* InitializeProcess(const Process_Info&, bool) override { return nullptr; }
    int PerformTests() override { return 1; }
    bool NewLibraries() override { return false; }
};

}  // namespace FIVEPARTON

DECLARE_VIRTUALME2_GETTER(FIVEPARTON::Virtual, "Fiveparton")

PHASIC::Virtual_ME2_Base* ATOOLS::Getter<PHASIC::Virtual_ME2_Base, PHASIC::Process_Info, FIVEPARTON::Virtual>::operator()(
    const PHASIC::Process_Info& process) const {
    if (process.m_loopgenerator != FIVEPARTON::NAME) return nullptr;
    std::string cause = FIVEPARTON::objection(process);
    try {
        if (cause.empty()) return new FIVEPARTON::Virtual(process);
    } catch (const fiveparton::Error& error) {
        cause = error.what();
    }
    std::string legs;
    for (const Flavour& flavour : process.ExtractFlavours()) legs += " " + flavour.IDName();
    THROW(invalid_input, "Fiveparton has no loop for the legs" + legs + ": " + cause);
}

DECLARE_GETTER(FIVEPARTON::Generator, "Fiveparton", PHASIC::ME_Generator_Base, PHASIC::ME_Generator_Key);

PHASIC::ME_Generator_Base* ATOOLS::Getter<PHASIC::ME_Generator_Base, PHASIC::ME_Generator_Key, FIVEPARTON::Generator>::operator()(
    const PHASIC::ME_Generator_Key&) const {
    return new FIVEPARTON::Generator();
}

void ATOOLS::Getter<PHASIC::ME_Generator_Base, PHASIC::ME_Generator_Key, FIVEPARTON::Generator>::PrintInfo(std::ostream& out, size_t) const {
    out << "one-loop QCD corrections to five partons";
}
