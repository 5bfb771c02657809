{-# OPTIONS --safe #-}

-- What the compiled checkers of equivalence and normal forms share.
module Native.Traces where

open import Agda.Builtin.Strict using (primForce)
open import Prelude
open import Equivalence.Witness
open import Log
open import Native.Decoder
open import Prelude.Text using (pieces)
open import Trace

-- Each event is worked out when it is reached, so that its text can be dropped.
aLog : Decoder (List Event)
aLog = spelled (foldr evaluated [] ∘ events)
  where
  evaluated : Event → List Event → List Event
  evaluated e rest = primForce (thread e + rank (op e) + operand e + location e + value e) λ _ → e ∷ rest

someMoves : Decoder Moves
someMoves = only "moves" ⦇ moves nats nats ⦈

aWitness : Decoder Witness
aWitness = oneOf (
  "rewriting" ↦ ⦇ rewriting someMoves ⦈ ∷ "surplus" ↦ ⦇ surplus aSide nat ⦈ ∷
  "conflict" ↦ ⦇ conflict aConflict ⦈ ∷
  "normalForms" ↦ ⦇ normalForms nats someMoves someMoves aConflict nat ⦈ ∷ [])
  where
  aSide = oneOf ("onLeft" ↦ ⦇ onLeft ⦈ ∷ "onRight" ↦ ⦇ onRight ⦈ ∷ [])
  aConflict = only "opposite" ⦇ opposite nat nat nat nat ⦈

-- The four claims about words, given a relation's soundness theorems.
module _ {Letter : Set} (relation : Independence Letter) (order : Letter → Letter → Bool) where
  open Traces relation using (Word; _∼_; module NormalForms)
  open NormalForms order using (IsLexFormOf; IsFoataFormOf)

  claims : Decoder Word → {same different : Word → Word → Witness → Bool}
    {lex : Word → Word → Moves → Maybe (List Nat) → Bool}
    {foata : Word → List Word → Moves → Maybe (List Nat) → Bool} →
    (∀ u v w → So (same u v w) → u ∼ v) → (∀ u v w → So (different u v w) → ¬ u ∼ v) →
    (∀ u form m cs → So (lex u form m cs) → IsLexFormOf u form) →
    (∀ u form m cs → So (foata u form m cs) → IsFoataFormOf u form) → String → Decoder Answer
  claims word same different lex foata = alternative (
    "equivalent-sound" ↦ ⦇ (λ u v w → decides (u ∼ v) (same u v w)) word word aWitness ⦈ ∷
    "different-sound" ↦ ⦇ (λ u v w → decides (¬ u ∼ v) (different u v w)) word word aWitness ⦈ ∷
    "lex-sound" ↦ ⦇ (λ u form m cs → decides (IsLexFormOf u form) (lex u form m cs))
      word word someMoves (optional nats) ⦈ ∷
    "foata-sound" ↦ ⦇ (λ u form m cs → decides (IsFoataFormOf u form) (foata u form m cs))
      word (only "pieces" ⦇ pieces nats word ⦈) someMoves (optional nats) ⦈ ∷ [])
