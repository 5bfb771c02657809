{-# OPTIONS --safe #-}

open import Prelude
open import Trace

-- Sorting a word by tags one adjacent swap at a time, each tested in its own context.
module Trace.Replay {Letter : Set} {{_ : Eq Letter}} (relation : Independence Letter) where

open Traces relation
open import Trace.Basics relation

private
  Tagged : Set
  Tagged = Nat × Letter

  slides : Context → Nat → Letter → List Tagged → Bool
  slides c p a [] = false
  slides c p a ((q , b) ∷ xs) =
    if p == q then b =? a else independent c b a ∧ slides (next c b) p a xs

  remove : Nat → List Tagged → List Tagged
  remove p [] = []
  remove p (x@(q , _) ∷ xs) = if p == q then xs else x ∷ remove p xs

  replayFrom : Context → Nat → List Tagged → Word → Bool
  replayFrom c p xs [] = null xs
  replayFrom c p xs (a ∷ v) = slides c p a xs ∧ replayFrom (next c a) (1 + p) (remove p xs) v

  slides-sound : ∀ c p a xs → So (slides c p a xs) → Pull c a (map snd xs) (map snd (remove p xs))
  slides-sound c p a ((q , b) ∷ xs) ok with p == q
  ... | true rewrite =?-sound b a ok = front
  ... | false =
    let i , rest = ∧-split (independent c b a) ok in past i (slides-sound _ p a xs rest)

  replayFrom-sound : ∀ c p xs v → So (replayFrom c p xs v) → map snd xs ∼[ c ] v
  replayFrom-sound c p [] [] _ = ∼-refl
  replayFrom-sound c p xs (a ∷ v) ok =
    let first , rest = ∧-split (slides c p a xs) ok
    in ∼-trans (pull-sound (slides-sound c p a xs first))
               (∼-cons a (replayFrom-sound _ _ _ v rest))

replay : List (Nat × Letter) → Word → Bool
replay = replayFrom start 0

replay-sound : ∀ xs v → So (replay xs v) → map snd xs ∼ v
replay-sound = replayFrom-sound start 0
