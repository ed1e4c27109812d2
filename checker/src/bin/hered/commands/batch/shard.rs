//! `--shard I/N`.

use std::str::FromStr;

/// Every `count`-th row. Neighbours tend to be equally hard, so this spreads the work.
#[derive(Clone, Copy)]
pub struct Shard {
    skip: usize,
    count: usize,
}

impl Default for Shard {
    fn default() -> Shard {
        Shard { skip: 0, count: 1 }
    }
}

impl Shard {
    pub fn select<T>(self, rows: Vec<T>) -> Vec<T> {
        rows.into_iter()
            .skip(self.skip)
            .step_by(self.count)
            .collect()
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, Self::Err> {
        let numbers = text
            .split_once('/')
            .map(|(i, n)| (i.parse::<usize>(), n.parse()));
        match numbers {
            Some((Ok(index), Ok(count))) if (1..=count).contains(&index) => Ok(Shard {
                skip: index - 1,
                count,
            }),
            _ => Err("expected I/N with I from 1 to N, such as 1/4"),
        }
    }
}
