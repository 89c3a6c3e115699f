//! The rounds of each row, as a table and as JSON.

use std::fmt;

use anyhow::{Context, Result};

/// The highest ratio to its peer that a row is meant to have.
const TARGETS: &[(&str, f64)] = &[
    ("java/add", 1.25),
    ("java/string1k", 0.9),
    ("java/int1024", 0.6),
    ("java/bytes64k", 1.5),
    ("java/strings100", 0.85),
    ("java/binder_and_int1024", 0.9),
    ("rust/add", 1.55),
    ("rust/async_add", 1.1),
    ("rust/int1024", 0.6),
    ("kotlin/add", 0.4),
    ("kotlin/short_string", 1.0),
    ("kotlin/english", 1.0),
    ("kotlin/russian", 1.0),
    ("kotlin/chinese", 1.0),
    ("kotlin/listener", 1.0),
    ("kotlin/listener_called", 1.0),
    ("kotlin/descriptor", 1.0),
    ("kotlin/bundle", 1.0),
    ("kotlin/intent", 1.0),
    ("kotlin/items100", 1.0),
    ("kotlin/bytes16k", 1.0),
    ("kotlin/data_like_tags", 1.0),
    ("kotlin/suspending_add", 1.1),
    ("kotlin/int1024", 0.05),
    ("kotlin/strings100", 0.6),
    ("older/add", 1.25),
    ("older/short_string", 1.1),
    ("older/english", 0.9),
    ("older/russian", 1.1),
    ("older/chinese", 1.1),
    ("older/listener", 1.5),
    ("older/listener_called", 1.6),
    ("older/descriptor", 1.2),
    ("older/bundle", 0.9),
    ("older/intent", 1.25),
    ("older/items100", 0.7),
    ("older/bytes16k", 1.2),
    ("older/data_like_tags", 1.0),
    ("remote/add", 1.05),
    ("remote/listener", 1.05),
    ("remote/items100", 1.05),
    ("remote/suspending_add", 1.1),
    ("remote/stream", 0.2),
    ("uniffi/add", 0.5),
    ("uniffi/string", 0.5),
    ("uniffi/string1k", 0.5),
    ("uniffi/records", 0.5),
    ("uniffi/records_sent", 0.5),
    ("uniffi/callback", 0.5),
    ("uniffi/async", 0.5),
    ("uniffi/stream", 0.5),
    ("boltffi/string", 1.0),
    ("boltffi/string1k", 1.0),
    ("boltffi/records", 1.0),
    ("boltffi/records_sent", 1.0),
    ("boltffi/async", 1.0),
    ("boltffi/stream", 1.0),
    ("scale/two_threads", 1.0 / 1.7),
    ("codec/ints", 0.6),
    ("codec/string1k", 0.2),
    ("codec/int1024", 1.0),
    ("codec/strings100", 0.6),
    ("kernel/add", 0.95),
    ("kernel/bytes64k", 0.95),
    ("rpc/add", 0.9),
    ("rpc/bytes64k", 0.9),
];

pub(super) struct Report {
    rows: Vec<Row>,
    /// Names, and bytes.
    sizes: Vec<(String, u64)>,
}

struct Row {
    name: String,
    /// In the order of their ratios.
    rounds: Vec<Round>,
}

#[derive(Clone, Copy)]
struct Round {
    ours_ns: f64,
    peer_ns: f64,
}

impl Round {
    fn ratio(self) -> f64 {
        self.ours_ns / self.peer_ns
    }
}

impl Row {
    /// A whole round, so that both of its times were taken in the same moment.
    fn median(&self) -> Round {
        self.rounds[self.rounds.len() / 2]
    }

    /// The ratios between which the middle half of the rounds lie.
    fn quartiles(&self) -> [f64; 2] {
        let outer = self.rounds.len() / 4;
        [outer, self.rounds.len() - 1 - outer].map(|index| self.rounds[index].ratio())
    }
}

impl Report {
    /// Takes the lines `row NAME OURS_NS PEER_NS` and `size NAME BYTES`, and ignores the rest.
    pub(super) fn parse(output: &str) -> Result<Self> {
        let mut rows: Vec<Row> = Vec::new();
        let mut sizes = Vec::new();
        for line in output.lines() {
            let words = Vec::from_iter(line.split(' '));
            if let ["size", name, bytes] = words[..] {
                let bytes = bytes.parse().with_context(|| format!("in `{line}`"))?;
                sizes.push((name.to_owned(), bytes));
            }
            let ["row", name, ours, peer] = words[..] else {
                continue;
            };
            let time = |text: &str| text.parse().with_context(|| format!("in `{line}`"));
            let (ours_ns, peer_ns) = (time(ours)?, time(peer)?);
            let round = Round { ours_ns, peer_ns };
            match rows.iter_mut().find(|row| row.name == name) {
                Some(row) => row.rounds.push(round),
                None => rows.push(Row {
                    name: name.to_owned(),
                    rounds: vec![round],
                }),
            }
        }
        for row in &mut rows {
            row.rounds.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
        }
        Ok(Self { rows, sizes })
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        let rows = self.rows.iter().map(|row| row.name.as_str());
        rows.chain(self.sizes.iter().map(|(name, _)| name.as_str()))
    }

    pub(super) fn to_json(&self) -> String {
        let rows = self.rows.iter().map(|row| {
            let Round { ours_ns, peer_ns } = row.median();
            serde_json::json!({"name": row.name, "ours_ns": ours_ns, "peer_ns": peer_ns})
        });
        format!("{:#}\n", serde_json::Value::from_iter(rows))
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.rows.is_empty() {
            writeln!(
                f,
                "{:<30}{:>12}{:>12}  ratio  quartiles    target",
                "name", "ours ns", "peer ns"
            )?;
        }
        for row in &self.rows {
            let (name, median) = (&row.name, row.median());
            let (ours, peer, ratio) = (median.ours_ns, median.peer_ns, median.ratio());
            let [low, high] = row.quartiles();
            write!(
                f,
                "{name:<30}{ours:>12.0}{peer:>12.0}  {ratio:.3}  {low:.3}-{high:.3}"
            )?;
            match TARGETS.iter().find(|(known, _)| known == name) {
                Some((_, target)) if ratio <= *target => writeln!(f, "  {target:.2}")?,
                Some((_, target)) => writeln!(f, "  {target:.2} MISSED")?,
                None => writeln!(f)?,
            }
        }
        for (name, bytes) in &self.sizes {
            writeln!(f, "{name:<30}{bytes:>12} bytes for one more interface")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const OUTPUT: &str =
        "noise\nrow java/add 300 100\nrow other 1 2\nrow java/add 100 100\nrow java/add 400 200\n";

    #[test]
    fn row_is_its_median_round_with_the_spread_and_a_verdict() {
        let table = Report::parse(OUTPUT).unwrap().to_string();
        let cells: Vec<_> = table.lines().nth(1).unwrap().split_whitespace().collect();
        assert_eq!(
            cells,
            [
                "java/add",
                "400",
                "200",
                "2.000",
                "1.000-3.000",
                "1.25",
                "MISSED"
            ]
        );
    }

    #[test]
    fn size_is_shown_in_bytes_and_kept_out_of_the_times() {
        let report = Report::parse("size footprint/library 2048\n").unwrap();
        let table = report.to_string();
        let cells = Vec::from_iter(table.split_whitespace().take(3));
        assert_eq!(cells, ["footprint/library", "2048", "bytes"]);
        assert_eq!(report.to_json(), "[]\n");
    }

    #[test]
    fn json_has_one_object_for_each_row() {
        let json: serde_json::Value = Report::parse(OUTPUT).unwrap().to_json().parse().unwrap();
        assert_eq!(
            json[1],
            serde_json::json!({"name": "other", "ours_ns": 1.0, "peer_ns": 2.0})
        );
    }
}
