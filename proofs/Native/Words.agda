{-# OPTIONS --safe #-}

-- The compiled checker of equivalence and normal forms of words, under a relation from a table.
module Native.Words where

open import Prelude
open import Native.Decoder
open import Native.Traces
open import Relation using (Table; relation)
open import Relation.Names using (places)
import Equivalence.Words

private
  aTable : Decoder Table
  aTable = ⦇ table (list text) (list text) (list nats) (list (list nats)) ⦈
    where
    table : List String → List String → List (List Nat) → List (List (List Nat)) → Table
    table letters contexts targets swaps = record
      { letters = letters ; contexts = contexts ; size = length letters
      ; targets = targets ; swaps = swaps }

checker : Decoder Answer
checker = line andThen λ theorem → aTable andThen λ table →
  let open Equivalence.Words table using (equivalent-sound; different-sound; lex-sound; foata-sound)
  in claims (relation table) _<ᵇ_ (spelled (places (Table.letters table)))
    equivalent-sound different-sound lex-sound foata-sound theorem
