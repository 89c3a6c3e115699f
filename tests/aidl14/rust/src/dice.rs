//! The values of `Dice.java`, drawn in the same order.

use std::array::from_fn;

use crate::modern::choice::Inner;
use crate::modern::outer::{Medium, Point};
use crate::modern::sample::Fixed;
use crate::modern::{Choice, Large, Sample, Small};

const LETTERS: [&str; 5] = ["a", "é", "語", "😀", "\0"];

pub(crate) struct Dice(pub(crate) i64);

impl Dice {
    pub(crate) fn sample(&mut self) -> Sample {
        Sample {
            small: self.small(),
            medium: self.medium(),
            large: self.large(),
            smalls: self.several(Self::small),
            mediums: self.maybe(|dice| dice.several(Self::medium)),
            choice: self.choice(),
            tag: self.choice().tag(),
            choices: self.several(Self::choice),
            maybe_choices: self.maybe(|dice| dice.several(|dice| dice.maybe(Self::choice))),
            fixed: self.fixed(),
        }
    }

    fn fixed(&mut self) -> Fixed {
        Fixed {
            flags: from_fn(|_| self.flag()),
            bytes: from_fn(|_| from_fn(|_| self.int() as u8)),
            chars: from_fn(|_| self.int() as u16),
            ints: from_fn(|_| from_fn(|_| self.int())),
            longs: from_fn(|_| self.long()),
            floats: from_fn(|_| self.int() as f32 / 8.0),
            doubles: [from_fn(|_| from_fn(|_| self.long() as f64 / 8.0))],
            smalls: from_fn(|_| self.small()),
            points: from_fn(|_| self.point()),
            choices: from_fn(|_| self.choice()),
            maybe_ints: self.maybe(|dice| from_fn(|_| dice.int())),
            maybe_points: self.maybe(|dice| from_fn(|_| dice.maybe(Self::point))),
        }
    }

    fn choice(&mut self) -> Choice {
        match self.below(9) {
            0 => Choice::Number(self.int()),
            1 => Choice::Text(self.text()),
            2 => Choice::Small(self.small()),
            3 => Choice::Larges(self.several(Self::large)),
            4 => Choice::Bytes(from_fn(|_| self.int() as u8)),
            5 => Choice::Inner(Inner::Flag(self.flag())),
            6 => Choice::Inner(Inner::Number(self.long())),
            7 => Choice::Point(self.maybe(Self::point)),
            _ => Choice::default(),
        }
    }

    fn point(&mut self) -> Point {
        match self.flag() {
            true => Point::default(),
            false => Point {
                x: self.int(),
                medium: self.medium(),
            },
        }
    }

    fn small(&mut self) -> Small {
        let unnamed = Small(self.int() as i8);
        [Small::LOW, Small::ONE, Small::HIGH, unnamed][self.below(4)]
    }

    fn medium(&mut self) -> Medium {
        [Medium(self.int()), Medium::LOWEST, Medium::NEXT][self.below(3)]
    }

    fn large(&mut self) -> Large {
        [Large(self.long()), Large::FAR, Large::BELOW][self.below(3)]
    }

    fn text(&mut self) -> String {
        self.several(|dice| LETTERS[dice.below(5)]).concat()
    }

    fn several<T>(&mut self, next: fn(&mut Self) -> T) -> Vec<T> {
        (0..self.below(6)).map(|_| next(self)).collect()
    }

    fn maybe<T>(&mut self, next: fn(&mut Self) -> T) -> Option<T> {
        self.flag().then(|| next(self))
    }

    fn flag(&mut self) -> bool {
        self.int() < 0
    }

    fn below(&mut self, bound: i32) -> usize {
        self.int().rem_euclid(bound) as usize
    }

    fn int(&mut self) -> i32 {
        (self.long() >> 32) as i32
    }

    fn long(&mut self) -> i64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1);
        self.0
    }
}
