{-# OPTIONS --safe #-}

open import Prelude

-- Finite maps as digital search trees: the bits of a key's hash choose the path. The laws hold
-- for any hash; one that spreads the keys makes each operation logarithmic.
module Prelude.Map {Key : Set} {{_ : Eq Key}} (hash : Key → Nat) where

private variable V : Set

data Map (V : Set) : Set where
  empty : Map V
  node : Key → V → Map V → Map V → Map V

private
  even : Nat → Bool
  even path = path % 2 == 0

  find : Key → Nat → Map V → Maybe V
  find k path empty = nothing
  find k path (node j v l r) =
    if k =? j then just v
    else if even path then find k (path / 2) l
    else find k (path / 2) r

  put : Key → Nat → V → Map V → Map V
  put k path v empty = node k v empty empty
  put k path v (node j w l r) =
    if k =? j then node j v l r
    else if even path then node j w (put k (path / 2) v l) r
    else node j w l (put k (path / 2) v r)

  find-same : ∀ k path (v : V) m → find k path (put k path v m) ≡ just v
  find-same k path v empty rewrite =?-refl k = refl
  find-same k path v (node j w l r) with k =? j in same | even path in side
  ... | true | _ rewrite same = refl
  ... | false | true rewrite same | side = find-same k (path / 2) v l
  ... | false | false rewrite same | side = find-same k (path / 2) v r

  find-other : ∀ i k p q (v : V) m → (i =? k) ≡ false → find i p (put k q v m) ≡ find i p m
  find-other i k p q v empty differ rewrite differ with even p
  ... | true = refl
  ... | false = refl
  find-other i k p q v (node j w l r) differ with k =? j in same | even q
  ... | true | _ rewrite =?-sound k j same | differ = refl
  ... | false | true rewrite find-other i k (p / 2) (q / 2) v l differ = refl
  ... | false | false rewrite find-other i k (p / 2) (q / 2) v r differ = refl

lookup : Key → Map V → Maybe V
lookup k = find k (hash k)

insert : Key → V → Map V → Map V
insert k = put k (hash k)

-- The first entry of a key wins.
fromList : List (Key × V) → Map V
fromList = foldr (λ (k , v) → insert k v) empty

lookup-insert : ∀ i k (v : V) m → lookup i (insert k v m) ≡ (if i =? k then just v else lookup i m)
lookup-insert i k v m with i =? k in same
... | true rewrite =?-sound i k same = find-same k (hash k) v m
... | false = find-other i k (hash i) (hash k) v m same

fromList-sound : ∀ k {v : V} entries → lookup k (fromList entries) ≡ just v → (k , v) ∈ entries
fromList-sound k ((j , w) ∷ entries) found
  rewrite lookup-insert k j w (fromList entries) with k =? j in same
... | true rewrite =?-sound k j same | just-injective found = here
... | false = there (fromList-sound k entries found)
