//! Files in and out, through the real commands.

mod conversions;
mod elements;
mod generators;
mod latex;
mod reading;
mod screens;
