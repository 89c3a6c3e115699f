#![allow(unused)]

use std::collections::{HashMap, HashSet, VecDeque};
use std::path::PathBuf;
use std::sync::Arc;

use ferrobinder::{Data, Exception, Stream, Strong, interface};

pub struct Plain;

#[interface(package = "p")]
pub trait Spelling {
    fn letter(&self, letter: char); //~ `char` cannot cross Binder; Kotlin's `Char` is too small for it, so use `String`
    fn pair(&self) -> Vec<(i32, i32)>; //~ a tuple cannot cross Binder; use a struct
    fn path(&self, path: Option<PathBuf>); //~ `PathBuf` cannot cross Binder; use `String`
    fn shared(&self, text: Arc<String>); //~ use the value itself
    fn queue(&self, items: VecDeque<i32>); //~ use `Vec`
    fn fill(&self, buffer: &mut Vec<u8>); //~ take the value, and return the changed one
    fn name(&self) -> &str; //~ use an owned type
    fn keep(&self, text: &'static str); //~ leave out the lifetime
    fn call(&self, callback: Box<dyn Fn(i32)>); //~ use `Strong<FooClient>`
    fn all(&self) -> impl Iterator<Item = i32>; //~ for an iterator, use `Stream`
    fn any<T>(&self, value: T); //~ cannot be generic
    fn change(&mut self); //~ a method takes `&self`
    fn new() -> i32; //~ a method takes `&self`
    #[cfg(unix)] //~ keep this in every build
    fn sometimes(&self);
    const LIMIT: i32; //~ an interface has only methods
}

#[interface(package = "p")]
pub trait Meaning {
    fn own(&self, value: Plain); //~ `Plain` cannot cross Binder
    fn lent(&self, value: &Plain); //~ `Plain` cannot cross Binder
    fn now(&self) -> std::time::Instant; //~ `Instant` cannot cross Binder
    fn read(&self) -> std::io::Result<i32>; //~ cannot cross Binder
    fn text(&self) -> Result<i32, String>; //~ cannot cross Binder
    #[oneway]
    fn tell(&self) -> i32; //~ a oneway method cannot return `i32`
}

#[interface(package = "p")]
pub trait Listener {}

#[interface(package = "p")]
pub trait Callback {
    fn listen(&self, listener: Strong<dyn Listener>); //~ Binder
}

#[interface(package = "p")]
pub trait Waiting {
    async fn wait(&self); //~ needs ferrobinder's feature `async`
}

#[interface] //~ expected `package = "com.example.app"`
pub trait Homeless {}

#[interface(package = "com.my-app")] //~ a package is ASCII names joined by dots
pub trait Hyphen {}

#[derive(Data)]
pub struct Fields {
    nested: HashMap<i32, Plain>, //~ cannot cross Binder
}

#[derive(Data)]
pub struct Generic<T>(T); //~ cannot be generic

#[derive(Data)]
pub struct Misspelled {
    #[data(defualt)] //~ expected one `default`
    count: i32,
}

#[derive(Exception)]
pub struct NotAnEnum; //~ an exception is an enum

#[derive(Exception)]
pub enum Silent { A } //~ doesn't implement `std::fmt::Display`

// Only the compiler in build.rs finds these.

#[derive(Data)]
pub struct Key { //~ src/lib.rs:85:18: `Vec<u8>` cannot cross Binder here; Kotlin compares arrays by identity
    all: HashSet<Vec<u8>>,
}

#[interface(package = "p")]
pub trait Nested { //~ put it in a struct, to make it a stream's item
    fn rows(&self) -> Stream<Vec<Vec<i32>>>;
}
