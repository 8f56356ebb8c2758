//! The JavaScript bindings. They hold no logic, and `www/api` checks the types of their arguments.
#![allow(missing_docs)]

mod batch;
mod boundary;
mod decoded;
mod edit;
mod functions;
mod handle;
mod outline;
mod pictures;
mod run;
mod text;
