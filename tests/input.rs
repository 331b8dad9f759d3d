//! What callers give: the spellings of a channel, and momenta with a defect.

mod common;

use common::events;
use fiveparton::{AmplitudeEvaluator, Channel, Defect, Momenta, Set, Signs, Status};
use rand::{Rng, SeedableRng, rngs::StdRng};

#[test]
fn a_channel_is_read_as_its_program_means_it() {
    for (text, meant) in [
        ("2 0 2 0 0", "u g > u g g"),
        ("u u > g u u WEIGHTED<=3 @7", "u u > g u u"),
        ("g g > g g g [virt=QCD]", "g g > g g g"),
        ("u u~ > d d~ g QED = 0 QCD<=99 QCD^2==6 [ all = QCD ] @1", "u u~ > d d~ g"),
        ("u[+] g[-] -> u[+] g g", "u{+} g{-} > u{+} g g"),
        ("G G -> b bb G", "g g > b b~ g"),
        ("u, ux => g, g, g", "u u~ > g g g"),
        ("U U~ > G G G", "u u~ > g g g"),
        ("U U > U U G", "u u > u u g"),
    ] {
        assert_eq!(text.parse::<Channel>().unwrap().to_string(), meant);
    }
    assert_eq!(Channel::from_pdg([2, 0, 2, 0, 0]).unwrap().pdg(), [2, 21, 2, 21, 21]);
    for (text, cause) in [
        ("u,U -> u,U,G", "mixed case is ambiguous"),
        ("D g > D g g", "write d or d~"),
        ("u u > u u g QED=2", "`qed=2` allows electroweak"),
        ("u u > u u g WEIGHTED<=5", "allows electroweak"),
        ("u u > u u g QCD=1", "that order is 3"),
        ("u u > u u g [virt=QCD QED]", "something else"),
        ("g g > g g g [sqrvirt=QCD]", "something else"),
        ("g g > g g g QCD>2", "no coupling order"),
    ] {
        let message = text.parse::<Channel>().unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains(text), "{message}");
    }
}

#[test]
fn a_mangled_spelling_is_refused_or_reads_back() {
    let (letters, mut random) = (Vec::from_iter("u[+] G → U~ g{-} 0 QED=0 [QCD] @İ".chars()), StdRng::seed_from_u64(1));
    for _ in 0..20_000 {
        let mut text = Vec::from_iter("u[+] g > u g 0 QCD<=3 [virt=QCD] @1".chars());
        for _ in 0..2 {
            let place = random.random_range(..text.len());
            text[place] = letters[random.random_range(..letters.len())];
        }
        if let Ok(channel) = String::from_iter(text).parse::<Channel>() {
            assert_eq!(channel.to_string().parse::<Channel>().unwrap(), channel);
        }
    }
}

#[test]
fn a_point_is_invalid_just_if_it_has_a_defect() {
    let (mut evaluator, event) = (AmplitudeEvaluator::builder().loops(0).build().unwrap(), events()[0]);
    let changed = |change: fn(&mut Momenta)| {
        let mut point = event;
        change(&mut point);
        point
    };
    let physical = changed(|p| p[..2].as_flattened_mut().iter_mut().for_each(|x| *x = -*x));
    for (point, cause) in [
        (changed(|p| p[3][2] = f64::NAN), "momentum 4 is not finite"),
        (changed(|p| p[1] = [0.0; 4]), "momentum 2 has no energy"),
        (changed(|p| p[2][0] *= 2.0), "momentum 3 is not massless, with p²/E² = 7.5e-1"),
        (changed(|p| p[4] = p[4].map(|x| 1.01 * x)), "not conserved"),
        (changed(|p| p.swap(0, 2)), "legs 1 and 2 to come in"),
        (physical, "choose physical signs"),
    ] {
        assert!(evaluator.defect(&point).unwrap().to_string().contains(cause), "{cause}");
    }
    assert!(Defect::of(&physical, Signs::Physical).is_none());
    assert!(Defect::of(&event, Signs::Physical).unwrap().to_string().contains("choose all outgoing"));

    let (channel, mut random, mut invalid) = ("g g > g g g".parse().unwrap(), StdRng::seed_from_u64(1), 0);
    for mut point in events() {
        point[random.random_range(..5_usize)][random.random_range(..4_usize)] *= 1.0 + random.random_range(0.0..4e-5);
        let is_invalid = evaluator.hard(channel, &point, 1.0).unwrap().status == Status::Invalid;
        assert_eq!(evaluator.defect(&point).is_some(), is_invalid);
        invalid += usize::from(is_invalid);
    }
    assert!((100..900).contains(&invalid));
}

#[test]
fn the_text_of_a_set_reads_back() {
    let set = Set::builtin(Set::builtin_names().next().unwrap()).unwrap();
    assert_eq!(Set::parse("again", &set.text().unwrap()).unwrap().leaves(), set.leaves());
    assert!(set.conjugated().text().is_none());
}

/// It runs itself again, since a test must not change the environment of the others.
#[test]
fn the_environment_chooses_the_instructions() {
    const NAME: &str = "FIVEPARTON_INSTRUCTIONS";
    match std::env::var(NAME).as_deref() {
        Ok("portable") => assert!(format!("{:?}", AmplitudeEvaluator::builder().build()).contains("Portable")),
        Ok("bogus") => assert!(AmplitudeEvaluator::builder().build().unwrap_err().to_string().contains(NAME)),
        _ => {
            for value in ["portable", "bogus"] {
                let mut again = std::process::Command::new(std::env::current_exe().unwrap());
                let output = again.arg("the_environment").env(NAME, value).output().unwrap();
                assert!(String::from_utf8_lossy(&output.stdout).contains("1 passed"), "{output:?}");
            }
        }
    }
}
