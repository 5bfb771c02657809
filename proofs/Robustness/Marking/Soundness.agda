{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
import Robustness.Monitor

-- If a computation has a cycle, the marked machine can end with a marked thread.
module Robustness.Marking.Soundness
  (p : Program) (fences : List Place) (reduction : Robustness.Monitor.Reduction p fences) where

open import Robustness.Actions
open import Robustness.Lemmas
open import Robustness.Marking p fences
open import Robustness.Moves p fences using (Computation; computed; drained-core)
open import Robustness.Tables
import Robustness.Buffers
import Robustness.Execution
import Robustness.History
import Robustness.Marking.Marks
import Robustness.Matching
open Robustness.Monitor.Reduction reduction
open Runs reduction
open import Shapes.ClosedSet (λ σ τ → τ ∈ successors σ)

Safe : State → Set
Safe σ = ∀ {τ} → Reaches σ τ → cyclic τ ≡ false

private
  module _ {final} (computation : Computation final) where
    execution = Robustness.History.execution p fences computation
    open Robustness.Execution.Execution execution using
      (actor; action; localAt; rests; advances; Accesses; _⟶_; Chain; single; longer)
    open Robustness.Buffers p fences computation using (commits-or-not; commits)
    open Robustness.Matching p fences reduction execution
    open Computation computation using (frame; end; ends; isDrained)

    data After (origin : Nat) : Nat → Set where
      itself : Accesses origin → After origin origin
      next : ∀ {x y} → After origin x → x ⟶ y → Accesses y → After origin y

    accesses : ∀ {origin x} → After origin x → Accesses x
    accesses (itself access) = access
    accesses (next _ _ access) = access

    last-edge : ∀ {origin n x y} → After origin x → Chain n x y → ∃ λ z → After origin z × z ⟶ y
    last-edge after (single link) = _ , after , link
    last-edge after (longer link _ access rest) = last-edge (next after link access) rest

    module _ {n origin} (cycle : Chain n origin origin) where
      predecessor : ∀ {x} → After origin x → ∃ λ y → After origin y × y ⟶ x
      predecessor after@(itself _) = last-edge after cycle
      predecessor (next after link _) = _ , after , link

      open Robustness.Marking.Marks p fences computation (After origin) accesses predecessor

      Stand : Nat → Table Local → Set
      Stand k ls = ∀ t → Represents t (get begin ls t) (localAt k t)

      Tracks : Nat → State → Set
      Tracks k σ = Safe σ × Stand k (fst σ) × Mirrors k (snd σ)

      stand-aside : ∀ {k} ls t → Stand k ls → actor k ≢ t →
        Represents t (get begin ls t) (localAt (suc k) t)
      stand-aside {k} ls t stand other =
        subst (Represents t (get begin ls t)) (sym (rests k t other)) (stand t)

      stand-still : ∀ k ls → Stand k ls →
        Represents (actor k) (get begin ls (actor k)) (localAt (suc k) (actor k)) →
        Stand (suc k) ls
      stand-still k ls stand own t =
        by-cases (equal-or-not (actor k) t) (λ { refl → own }) (stand-aside ls t stand)

      unmoved : ∀ {t a s s′} → a ≡ pause → s′ ∈ performed t a s → s′ ≡ s
      unmoved refl here = refl

      listed : ∀ s table t {s′} →
        s′ ∈ map (afterCommit t s) (filter (mayCommit t s) (removals (get (λ _ → []) table t))) →
        t ∈ map fst table
      listed s ((u , _) ∷ table) t i with u == t in same
      ... | true rewrite ==-sound u t same = here
      ... | false = there (listed s table t i)

      tracks-step : ∀ k σ → Tracks k σ → ¬ ¬ ∃ (Tracks (suc k))
      tracks-step k σ@(ls , s) (safe , stand , mirrors) none = by-cases (commits-or-not k)
        (λ is → mirrors-execute is mirrors λ (s′ , i , mirrors′) →
          by-cases (matches k (stand (actor k)))
          (λ (paused , own) → none (σ , safe , stand-still k ls stand own ,
            subst (Mirrors (suc k)) (unmoved paused i) mirrors′))
          λ (onward , known , option , each) → none ((put (actor k) (onward _) ls , s′) ,
            (λ rest → safe (∈-++-left (∈-concatMap (instructions σ) known
              (∈-concatMap (follow σ (actor k)) option (∈-map _ i))) ▸ rest)) ,
            (λ t → put-cases begin (λ l → Represents t l (localAt (suc k) t)) (actor k) _ ls t
              (λ { refl → each _ λ _ → mirrors-value mirrors }) (stand-aside ls t stand)) ,
            mirrors′))
        λ (_ , is) → let s′ , i , mirrors′ = mirrors-commit is mirrors in none ((ls , s′) ,
          (λ rest → safe (∈-++-right (concatMap (instructions σ) (upTo (length (Program.threads p))))
            (∈-map (ls ,_) (∈-concatMap (commitsOf s) (listed s (Shared.buffers s) (actor k) i) i))
              ▸ rest)) ,
          stand-still k ls stand
            (subst (Represents (actor k) (get begin ls (actor k)))
              (sym (snd (snd (snd (commits is))))) (stand (actor k))) ,
          mirrors′)

      tracked : Safe opening → ∀ k → ¬ ¬ ∃ (Tracks k)
      tracked safe zero none = none (opening , safe , match-start , mirrors-start)
      tracked safe (suc k) none = tracked safe k λ (σ , tracks) → tracks-step k σ tracks none

      no-cycle : Safe opening → ¬ Accesses origin
      no-cycle safe access = tracked safe last λ ((_ , s) , still , _ , mirrors) → clash
        (∧-intro (nonempty (Shared.marked s)
          (Mirrors.marked mirrors (itself access) (≤-max-left (suc origin) end)))
          (every (Shared.buffers s) λ (t , _) → mirrors-empty mirrors t
            (drained-core (frame last)
              (subst (So ∘ drained) (sym (ends (≤-max-right (suc origin) end))) isDrained) t)))
        (still arrived)
        where
        last = max (suc origin) end

        nonempty : ∀ set → So (actor origin ∈? set) → So (not (null set))
        nonempty (_ ∷ _) _ = refl

        every : ∀ {A : Set} {test : A → Bool} xs → (∀ x → So (test x)) → So (all test xs)
        every [] _ = refl
        every (x ∷ xs) each = ∧-intro (each x) (every xs each)

marking-sound : Safe opening → ¬ Violated p fences
marking-sound safe (steps , _ , ran , emptied , cycle) =
  let computation = computed steps ran emptied
      _ , _ , _ , access , chain = Robustness.History.cyclic p fences computation cycle
  in no-cycle computation chain safe access
