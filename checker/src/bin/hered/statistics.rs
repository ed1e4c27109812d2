//! The solver's statistics as `check` prints them.

use hered::{BlockStatistics, Counter, Statistics, printable};
use serde::{Serialize, Serializer};
use std::fmt;

const BLOCKS_SHOWN: usize = 10;

/// The characters that a block's text may take.
const WIDTH: usize = 100;

/// What `--stats` adds to the output.
#[derive(Serialize)]
pub struct Figures {
    #[serde(serialize_with = "by_name")]
    counters: Vec<Counter>,
    blocks: Vec<Block>,
    bottleneck: Option<Block>,
}

#[derive(Serialize)]
struct Block {
    index: usize,
    text: String,
    searches: u64,
    own_steps: u64,
    steps: u64,
}

fn by_name<S: Serializer>(counters: &[Counter], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(counters.iter().map(|counter| (counter.name, counter.value)))
}

impl From<BlockStatistics<'_>> for Block {
    fn from(block: BlockStatistics) -> Block {
        Block {
            index: block.index(),
            text: block.text(WIDTH),
            searches: block.searches(),
            own_steps: block.own_steps(),
            steps: block.steps(),
        }
    }
}

impl From<&Statistics> for Figures {
    fn from(statistics: &Statistics) -> Figures {
        let blocks = statistics.costliest_blocks(BLOCKS_SHOWN).into_iter();
        Figures {
            counters: statistics.counters(),
            blocks: blocks.map(Block::from).collect(),
            bottleneck: statistics.bottleneck().map(Block::from),
        }
    }
}

impl fmt::Display for Figures {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "statistics:")?;
        let longest = self.counters.iter().map(|it| it.name.len()).max();
        let longest = longest.unwrap_or(0);
        for counter in &self.counters {
            let (value, name, help) = (counter.value, counter.name, counter.help);
            writeln!(f, "{value:>11}  {name:longest$}  {help}")?;
        }
        if !self.blocks.is_empty() {
            writeln!(f, "costliest blocks:")?;
            writeln!(f, "  own steps   all steps  searches  block")?;
        }
        self.blocks.iter().try_for_each(|block| {
            let (own, all, searches) = (block.own_steps, block.steps, block.searches);
            let (index, text) = (block.index, printable(&block.text));
            writeln!(f, "{own:>11} {all:>11} {searches:>9}  {index}: {text}")
        })
    }
}

/// The line that names the subformula on which the time went.
pub fn bottleneck_line(statistics: &Statistics) -> String {
    let Some(block) = statistics.bottleneck() else {
        return "no quantifier was searched: the steps went to the connectives\n".into();
    };
    let share = 100.0 * block.steps() as f64 / statistics.steps().max(1) as f64;
    let text = block.text(WIDTH);
    format!("{share:.0}% of the steps went to {}\n", printable(&text))
}
