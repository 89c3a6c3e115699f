//! Putting a parcel in a mailbox.

use ferrobinder::__transport::{self as transport, Object, PlacedObject};
use ferrobinder::Parcel;

use crate::jvm::{Env, Local, Thrown, kind};
use crate::mailbox::{
    BYTE_ARRAY, DESCRIPTOR, FIRST_OBJECT, JAVA_BINDER, MAX_WORDS, Mailbox, PLACE_ARRAY, Place,
};
use crate::runtime::Runtime;
use crate::{peer, platform, pressure};

/// Fills `mailbox`, and returns the enclosure. Java borrows the descriptors of `parcel`.
#[inline]
pub(crate) fn put<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    mailbox: &Mailbox,
    parcel: &mut Parcel,
) -> Result<Option<Local<'env, kind::Object>>, Thrown> {
    let (words, objects) = transport::parts_mut(parcel);
    if objects.is_empty() && mailbox.put_words(words) {
        return Ok(None);
    }
    put_with_enclosure(runtime, env, mailbox, words, objects)
}

#[inline(never)]
fn put_with_enclosure<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    mailbox: &Mailbox,
    words: &[u32],
    objects: &[PlacedObject],
) -> Result<Option<Local<'env, kind::Object>>, Thrown> {
    let new_array = || env.new_bytes(bytemuck::cast_slice(words));
    match objects {
        [] => return new_array().map(|array| Some(array.into_object())),
        [only] if words.len() <= MAX_WORDS => {
            let binder = java_binder(runtime, env, only)?;
            mailbox.put_words(words);
            mailbox.put_places([place_of(only)].into_iter());
            return Ok(binder.map(Local::into_object));
        }
        _ => {}
    }
    let _in_parcel = pressure::reserve_for_parcel(runtime, env, objects.len())?;
    let enclosure = env.new_objects(FIRST_OBJECT + objects.len(), runtime.object_class.as_ref())?;
    for (index, placed) in objects.iter().enumerate() {
        if let Some(binder) = java_binder(runtime, env, placed)? {
            env.set_element(enclosure.as_ref(), FIRST_OBJECT + index, binder.as_ref())?;
        }
    }
    // No Java code runs from here on, so the mailbox keeps what it is given.
    if !mailbox.put_words(words) {
        env.set_element(enclosure.as_ref(), BYTE_ARRAY, new_array()?.as_ref())?;
    }
    let places = objects.iter().map(place_of);
    if !mailbox.put_places(places.clone()) {
        let places = env.new_longs(Vec::from_iter(places).as_flattened())?;
        env.set_element(enclosure.as_ref(), PLACE_ARRAY, places.as_ref())?;
    }
    Ok(Some(enclosure.into_object()))
}

fn java_binder<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    placed: &PlacedObject,
) -> Result<Option<Local<'env, kind::IBinder>>, Thrown> {
    match &placed.object {
        Object::Binder(binder) => peer::java_object_for(runtime, env, binder).map(Some),
        Object::Descriptor(_) => Ok(None),
    }
}

fn place_of(placed: &PlacedObject) -> Place {
    let offset = (placed.word * size_of::<u32>()) as i64;
    match &placed.object {
        Object::Descriptor(file) => [offset | DESCRIPTOR, platform::number_of(file).into()],
        Object::Binder(_) => [offset | JAVA_BINDER, 0],
    }
}
