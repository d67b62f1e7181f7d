//! All the products of some generators.

use crate::Result;
use std::collections::HashSet;
use std::hash::Hash;

/// The most products that one closure may form.
const MAX_PRODUCTS: usize = 1 << 22;

/// All that the identity leads to by `times(element, generator)`, which may discard a product by
/// giving nothing.
pub fn closure<T: Clone + Eq + Hash>(
    identity: T,
    generators: &[T],
    times: impl Fn(&T, &T) -> Option<T>,
) -> Result<HashSet<T>> {
    let mut found = HashSet::from([identity.clone()]);
    let mut unmultiplied = vec![identity];
    while let Some(element) = unmultiplied.pop() {
        let products = found.len() * generators.len();
        limit!(products <= MAX_PRODUCTS, "the search passes the limit of {MAX_PRODUCTS} products");
        for generator in generators {
            if let Some(product) = times(&element, generator)
                && !found.contains(&product)
            {
                found.insert(product.clone());
                unmultiplied.push(product);
            }
        }
    }
    Ok(found)
}
