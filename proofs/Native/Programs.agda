{-# OPTIONS --safe #-}

-- The compiled checker of the final states and the assertions of a While program.
module Native.Programs where

open import Prelude
open import Prelude.Names
open import Native.Decoder
open import Programs
open import Programs.Check using (result-sound)
import Programs.Armv8 as Arm
open import Programs.Armv8.Check using (result?)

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

    anOrdering : Decoder Arm.Ordering
    anOrdering = oneOf (
      "relaxed" ↦ ⦇ Arm.relaxed ⦈ ∷ "acquire" ↦ ⦇ Arm.acquire ⦈ ∷ "release" ↦ ⦇ Arm.release ⦈ ∷ [])

    anArmInstruction : Decoder Arm.Instruction
    anArmInstruction = oneOf (
      "assign" ↦ ⦇ Arm.assign aPlace aFormula ⦈ ∷ "test" ↦ ⦇ Arm.test aFormula ⦈ ∷
      "assert" ↦ ⦇ Arm.assert aFormula ⦈ ∷ "fence" ↦ ⦇ Arm.fence ⦈ ∷ "isb" ↦ ⦇ Arm.isb ⦈ ∷
      "fence-loads" ↦ ⦇ Arm.fence-loads ⦈ ∷ "fence-stores" ↦ ⦇ Arm.fence-stores ⦈ ∷
      "load" ↦ ⦇ Arm.load anOrdering aVariable aPlace ⦈ ∷
      "store" ↦ ⦇ Arm.store anOrdering aPlace aFormula ⦈ ∷
      "atomic" ↦ ⦇ Arm.atomic aFormula (list (tuple aPlace aFormula)) ⦈ ∷ [])

    aThread : Decoder Arm.Thread
    aThread = recursive λ part → oneOf (
      "⟨_⟩" ↦ ⦇ Arm.⟨_⟩ (tuple nat anArmInstruction) ⦈ ∷ "repeat" ↦ ⦇ Arm.repeat part ⦈ ∷
      "sequence" ↦ ⦇ Arm.sequence (list part) ⦈ ∷ "choice" ↦ ⦇ Arm.choice (list part) ⦈ ∷ [])

  underModel underArmv8 : Decoder Answer
  underModel = aModel andThen λ model → list (tuple text anInt) andThen λ variables →
    let σ = map snd variables
    in ⦇ (λ E states outcome runs failure →
          decides (Result model σ E states outcome) (result-sound model σ E states outcome runs failure))
      (aProgram (map fst variables)) (list (list anInt)) anOutcome (list (list nat)) (list nat) ⦈
  underArmv8 = list (tuple text anInt) andThen λ variables →
    ⦇ (Arm.start (map snd variables)) (list (aThread (map fst variables))) ⦈ andThen λ c →
    ⦇ (λ states outcome runs failure fuel →
        searches (Arm.Result c states outcome) (result? c states outcome runs failure fuel))
      (list (list anInt)) anOutcome (list (list nat)) (list nat) nat ⦈

checker : Decoder Answer
checker = oneOf ("result-sound" ↦ underModel ∷ "Armv8.result-sound" ↦ underArmv8 ∷ [])
