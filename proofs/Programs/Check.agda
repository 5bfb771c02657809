{-# OPTIONS --safe #-}

-- Replays runs, each given as the positions of its steps.
module Programs.Check where

open import Prelude
open import Programs

-- Positions count only instructions that are in some word of the program; nothing means that it has
-- no word. This merely guides the replay, so nothing needs to be proved about it.
live : Program → Maybe Nat
live fail = nothing
live skip = just 0
live ⟨ _ ⟩ = just 1
live (E · F) = live E >>= λ m → live F >>= λ n → just (m + n)
live (E ∥ F) = live E >>= λ m → live F >>= λ n → just (m + n)
live (E ⊕ F) = either (live E) (live F)
  where
  either : Maybe Nat → Maybe Nat → Maybe Nat
  either nothing n = n
  either (just m) n = just (m + fromMaybe 0 n)
live (repeat E) = just (fromMaybe 0 (live E))

module _ (model : Model) where

  open Semantics model

  data Moved (σ : State) (E : Program) : Set where
    moved : ∀ a E′ → Move σ E a E′ → Moved σ E

  private
    side : {A : Set} → Program → Nat → (Nat → A) → (Nat → A) → A
    side E n left right =
      case fromMaybe 0 (live E) of λ size → if n <ᵇ size then left n else right (n - size)

  moveAt : ∀ σ E → Nat → Maybe (Moved σ E)
  moveAt σ fail n = nothing
  moveAt σ skip n = nothing
  moveAt σ ⟨ a ⟩ n = if n == 0 then just (moved _ _ instruction) else nothing
  moveAt σ (E ⊕ F) n = side E n
    (λ i → moveAt σ E i >>= λ { (moved _ _ m) → just (moved _ _ (choose-left m)) })
    (λ i → moveAt σ F i >>= λ { (moved _ _ m) → just (moved _ _ (choose-right m)) })
  moveAt σ (E ∥ F) n = side E n
    (λ i → moveAt σ E i >>= λ { (moved _ _ m) → just (moved _ _ (thread-left m)) })
    (λ i → moveAt σ F i >>= λ { (moved _ _ m) → just (moved _ _ (thread-right m)) })
  moveAt σ (E · F) n = side E n
    (λ i → moveAt σ E i >>= λ { (moved _ _ m) → just (moved _ _ (in-order m)) })
    (λ i → moveAt σ F i >>= λ { (moved _ _ m) → just (moved _ _ (overtake m)) })
  moveAt σ (repeat E) n = moveAt σ E n >>= λ { (moved _ _ m) → just (moved _ _ (unroll m)) }

  reaches : State → Program → State → List Nat → Bool
  reaches σ E τ [] = nullable E ∧ σ =? τ
  reaches σ E τ (n ∷ run) with moveAt σ E n
  ... | nothing = false
  ... | just (moved a E′ _) = allowed σ a ∧ reaches (execute σ a) E′ τ run

  reaches-sound : ∀ σ E τ run → So (reaches σ E τ run) → Final model σ E τ
  reaches-sound σ E τ [] ok =
    subst (Run σ E) (=?-sound σ τ (∧-right (nullable E) ok)) (end (∧-left (nullable E) ok))
  reaches-sound σ E τ (n ∷ run) ok with moveAt σ E n
  ... | just (moved a E′ m) =
    step m (∧-left (allowed σ a) ok) (reaches-sound _ E′ τ run (∧-right (allowed σ a) ok))

  reachesAll : State → Program → List State → List (List Nat) → Bool
  reachesAll σ E [] [] = true
  reachesAll σ E (τ ∷ states) (run ∷ runs) = reaches σ E τ run ∧ reachesAll σ E states runs
  reachesAll σ E _ _ = false

  sound : ∀ σ E states runs → So (reachesAll σ E states runs) → All (Final model σ E) states
  sound σ E (τ ∷ states) (run ∷ runs) ok here =
    reaches-sound σ E τ run (∧-left (reaches σ E τ run) ok)
  sound σ E (τ ∷ states) (run ∷ runs) ok (there i) =
    sound σ E states runs (∧-right (reaches σ E τ run) ok) i
