{-# OPTIONS --safe #-}

-- Reads a witness's table of expressions. A witness is not trusted, so nothing is proved of this.
module Expressions.Witness where

open import Prelude
open import Prelude.Map {Nat} id
open import Expressions

-- A node is a tag and two operands: a letter, or the numbers of earlier nodes.
table : List Nat → Map Expr
table = read 0 empty ∘ triples
  where
  build : Map Expr → Nat × Nat × Nat → Expr
  build known (tag , i , j) with fromMaybe 𝟘 (lookup i known) | fromMaybe 𝟘 (lookup j known)
  ... | e | f =
    fromMaybe 𝟘 ((𝟘 ∷ 𝟙 ∷ letter i ∷ (e ⊕ f) ∷ (e ∙ f) ∷ (e ∥ f) ∷ (e ⋆) ∷ []) ! tag)

  read : Nat → Map Expr → List (Nat × Nat × Nat) → Map Expr
  read n known [] = known
  read n known (x ∷ xs) = read (1 + n) (insert n (build known x) known) xs

-- Rows of node numbers as rows of expressions.
resolve : Map Expr → List (List Nat) → List (List Expr)
resolve known = map (map λ i → fromMaybe 𝟘 (lookup i known))
