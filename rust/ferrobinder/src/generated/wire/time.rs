//! Times are parcelables, so that they can be a stream's items too.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::numbers::out_of_range;
use crate::{Parcel, ParcelReader, Parcelable, Result};

const NANOS_PER_SECOND: u32 = 1_000_000_000;

/// As `parcelable Duration { long seconds; int nanos; }`, whose seconds are unsigned.
impl Parcelable for Duration {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        parcel.sized_write(|parcel| parcel.write(&(self.as_secs(), self.subsec_nanos())))
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        take_parts(reader).map(|(seconds, nanos)| Self::new(seconds, nanos))
    }
}

/// As `parcelable SystemTime { long seconds; int nanos; }`, from 1970. The nanoseconds count forward.
impl Parcelable for SystemTime {
    fn write_to_parcel(&self, parcel: &mut Parcel) -> Result<()> {
        let parts = match self.duration_since(UNIX_EPOCH) {
            Ok(after) => (after.as_secs(), after.subsec_nanos()),
            Err(error) => match (error.duration().as_secs(), error.duration().subsec_nanos()) {
                (seconds, 0) => (seconds.wrapping_neg(), 0),
                (seconds, nanos) => ((seconds + 1).wrapping_neg(), NANOS_PER_SECOND - nanos),
            },
        };
        parcel.sized_write(|parcel| parcel.write(&parts))
    }

    fn read_from_parcel(reader: &mut ParcelReader<'_>) -> Result<Self> {
        let (seconds, nanos) = take_parts(reader)?;
        let seconds = seconds.cast_signed();
        let distance = Duration::from_secs(seconds.unsigned_abs());
        let second = match seconds {
            0.. => UNIX_EPOCH.checked_add(distance),
            _ => UNIX_EPOCH.checked_sub(distance),
        };
        (second.and_then(|second| second.checked_add(Duration::new(0, nanos))))
            .ok_or_else(|| out_of_range(&seconds, "SystemTime"))
    }
}

fn take_parts(reader: &mut ParcelReader<'_>) -> Result<(u64, u32)> {
    match reader.sized_read(ParcelReader::read)? {
        (_, nanos @ NANOS_PER_SECOND..) => Err(out_of_range(&nanos.cast_signed(), "nanos")),
        parts => Ok(parts),
    }
}
