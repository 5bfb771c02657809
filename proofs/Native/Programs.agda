{-# OPTIONS --safe #-}

-- The compiled checker of the final states and the assertions of a While program.
module Native.Programs where

open import Prelude
open import Prelude.Names
open import Native.Decoder
open import Programs
open import Programs.Check using (result-sound)

private
  anInt : Decoder Int
  anInt = oneOf ("pos" ↦ ⦇ pos nat ⦈ ∷ "negsuc" ↦ ⦇ negsuc nat ⦈ ∷ [])

  aModel : Decoder Model
  aModel = oneOf (
    "while" ↦ ⦇ while ⦈ ∷ "sc" ↦ ⦇ sc ⦈ ∷ "tso" ↦ ⦇ tso ⦈ ∷
    "relation" ↦ ⦇ relation (list (tuple nat nat)) ⦈ ∷ [])

  anOperator : Decoder Operator
  anOperator = oneOf (
    "plus" ↦ ⦇ plus ⦈ ∷ "minus" ↦ ⦇ minus ⦈ ∷ "times" ↦ ⦇ times ⦈ ∷ "divide" ↦ ⦇ divide ⦈ ∷
    "remainder" ↦ ⦇ remainder ⦈ ∷ "equal" ↦ ⦇ equal ⦈ ∷ "unequal" ↦ ⦇ unequal ⦈ ∷
    "less" ↦ ⦇ less ⦈ ∷ "at-most" ↦ ⦇ at-most ⦈ ∷ "greater" ↦ ⦇ greater ⦈ ∷
    "at-least" ↦ ⦇ at-least ⦈ ∷ "and" ↦ ⦇ and ⦈ ∷ "or" ↦ ⦇ or ⦈ ∷ [])

  anOutcome : Decoder Outcome
  anOutcome = oneOf (
    "explored" ↦ ⦇ explored ⦈ ∷ "unknown" ↦ ⦇ unknown ⦈ ∷ "failed" ↦ ⦇ failed nat ⦈ ∷ [])

  module _ (names : List String) where

    aVariable : Decoder Variable
    aVariable = only "the" ⦇ (placeIn names) text ⦈

    aFormula : Decoder Formula
    aFormula = recursive λ formula → oneOf (
      "constant" ↦ ⦇ constant anInt ⦈ ∷ "var" ↦ ⦇ var aVariable ⦈ ∷
      "element" ↦ ⦇ element aVariable nat formula ⦈ ∷ "negation" ↦ ⦇ negation formula ⦈ ∷
      "binary" ↦ ⦇ binary anOperator formula formula ⦈ ∷ [])

    aPlace : Decoder Place
    aPlace = oneOf ("plain" ↦ ⦇ plain aVariable ⦈ ∷ "cell" ↦ ⦇ cell aVariable nat aFormula ⦈ ∷ [])

    anInstruction : Decoder Instruction
    anInstruction = oneOf (
      "assign" ↦ ⦇ assign aPlace aFormula ⦈ ∷ "test" ↦ ⦇ test aFormula ⦈ ∷
      "assert" ↦ ⦇ assert aFormula ⦈ ∷ "fence" ↦ ⦇ fence ⦈ ∷ "load" ↦ ⦇ load aVariable aPlace ⦈ ∷
      "store" ↦ ⦇ store aPlace aFormula ⦈ ∷
      "atomic" ↦ ⦇ atomic aFormula (list (tuple aPlace aFormula)) ⦈ ∷ [])

    aProgram : Decoder Program
    aProgram = recursive λ part → oneOf (
      "⟨_⟩" ↦ ⦇ ⟨_⟩ (tuple nat anInstruction) ⦈ ∷ "repeat" ↦ ⦇ repeat part ⦈ ∷
      "sequence" ↦ ⦇ sequence (list part) ⦈ ∷ "choice" ↦ ⦇ choice (list part) ⦈ ∷
      "parallel" ↦ ⦇ parallel (list part) ⦈ ∷ [])

checker : Decoder Answer
checker = only "result-sound" (aModel andThen λ model → list (tuple text anInt) andThen λ variables →
  let σ = map snd variables
  in ⦇ (λ E states outcome runs failure →
        decides (Result model σ E states outcome) (result-sound model σ E states outcome runs failure))
    (aProgram (map fst variables)) (list (list anInt)) anOutcome (list (list nat)) (list nat) ⦈)
