//! The other programs.

use crate::error::Result;
use hered::crosscheck::{Preset, Solver};
use std::env;
use std::time::Duration;

pub struct Peer {
    pub name: &'static str,
    pub colour: &'static str,
    /// How it gets sentences. The one without gets QDIMACS files, as they are.
    pub solver: Option<Solver>,
}

impl Peer {
    /// The peers of these names, or else all that are installed.
    pub fn select(names: Option<&[String]>, timeout: Duration) -> Result<Vec<Peer>> {
        let mut peers = Peer::all(timeout);
        let Some(names) = names else {
            for peer in peers.extract_if(.., |peer| !peer.is_installed()) {
                eprintln!("{} is not installed, and is left out", peer.name);
            }
            return Ok(peers);
        };
        for name in names.iter().filter(|name| *name != "none") {
            let known = || Vec::from_iter(peers.iter().map(|peer| peer.name)).join(", ");
            match peers
                .iter()
                .find(|peer| peer.name.eq_ignore_ascii_case(name))
            {
                None => return Err(format!("{name} is none of the peers {}", known()).into()),
                Some(peer) if peer.is_installed() => {}
                Some(peer) => return Err(format!("{} is not installed", peer.program()).into()),
            }
        }
        peers.retain(|peer| (names.iter()).any(|name| peer.name.eq_ignore_ascii_case(name)));
        Ok(peers)
    }

    /// The colours are Okabe and Ito's, which readers with colour blindness can tell apart.
    fn all(timeout: Duration) -> Vec<Peer> {
        let peer = |(name, colour, solver): (_, _, Option<Solver>)| Peer {
            name,
            colour,
            solver: solver.map(|solver| solver.timeout(timeout)),
        };
        let peers = [
            ("E", "#009e73", Some(Preset::E.with_axioms())),
            ("Vampire", "#cc79a7", Some(Preset::Vampire.with_axioms())),
            ("Z3", "#0072b2", Some(Preset::Z3.with_axioms())),
            ("cvc5", "#d55e00", Some(Preset::Cvc5.with_axioms())),
            ("Z3-arithmetic", "#56b4e9", Preset::Z3.with_arithmetic()),
            ("cvc5-arithmetic", "#e69f00", Preset::Cvc5.with_arithmetic()),
            ("DepQBF", "#7b3294", None),
        ];
        peers.map(peer).into()
    }

    pub fn program(&self) -> &str {
        self.solver.as_ref().map_or("depqbf", Solver::program)
    }

    fn is_installed(&self) -> bool {
        let path = env::var_os("PATH").unwrap_or_default();
        env::split_paths(&path).any(|folder| folder.join(self.program()).is_file())
    }
}
