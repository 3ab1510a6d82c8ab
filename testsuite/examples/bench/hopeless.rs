//! Files of 20 KB that are far from SIMPL. An editor may hand such a file over at any moment.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::random;

const LENGTH: usize = 20_000;

const WORDS: &str = "X Y F 1 2.5 's' ( ) [ ] , \\ := = < + - * / .NOT. ; IF THEN ELSE END WHILE DO \
                     CASE OF CALL RETURN WRITE INT ARRAY PROC FUNC START";

/// Each file has a name and a text.
pub fn files() -> Vec<(&'static str, String)> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let words: Vec<&str> = WORDS.split(' ').collect();
    let (mut soup, mut noise) = (String::new(), String::new());
    for _ in 0..LENGTH {
        soup += words.choose(&mut rng).expect("there are words");
        soup.push(if rng.random_bool(0.15) { '\n' } else { ' ' });
        noise.push(rng.random_range(' '..='~'));
        if rng.random_bool(0.02) {
            noise.push('\n');
        }
    }
    let program = random::program(100);
    let texts = [
        ("tokens.txt", soup.as_str()),
        ("one-line.txt", &soup.replace('\n', " ")),
        ("characters.txt", &noise),
        ("prose.txt", include_str!("../../../LICENSE-APACHE")),
        ("rust.txt", include_str!("main.rs")),
        ("c.txt", &program.c),
        ("lua.txt", &program.lua),
    ];
    let filled = |text: &str| text.chars().cycle().take(LENGTH).collect();
    texts.map(|(name, text)| (name, filled(text))).into()
}
