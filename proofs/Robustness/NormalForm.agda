{-# OPTIONS --safe #-}

open import Prelude
open import Robustness
import Robustness.Monitor

-- The normal-form theorem, for TSO and PSO and for buffers of any length. If a computation has a
-- cycle, then an interleaving leads the monitor to a critical state: one store, and those that must
-- queue behind it, can be delayed past an access that closes a cycle.
module Robustness.NormalForm
  (p : Program) (fences : List Place) (reduction : Robustness.Monitor.Reduction p fences) where

open import Robustness.Actions
open import Robustness.Execution p fences using (Execution)
open import Robustness.Lemmas
open import Robustness.Moves p fences using (computed)
open import Robustness.Tables
import Robustness.Borderline
import Robustness.History
open Robustness.Monitor p fences
open Interleavings reduction
open Reduction reduction
open import Shapes.ClosedSet (λ σ τ → τ ∈ successors σ)

Safe : State → Set
Safe σ = ∀ {τ} → Reaches σ τ → critical τ ≡ false

private
  module Simulation (execution : Execution) where
    open Robustness.Borderline p fences execution
    open Execution execution
    open import Robustness.Matching p fences reduction execution
    open import Robustness.Monitor.Memory p fences execution
    open import Robustness.Monitor.Sections p fences execution

    -- The steps of thread t so far are those before some time, and it has the state of that time.
    Stands : List Nat → Nat → Local → Set
    Stands order t l = ∃ λ time → Represents t l (localAt time t) ×
      ∀ {y} → actor y ≡ t → (y < time ⇔ y ∈ order)

    stands-before : ∀ {order x l} → x ∉ order → (∀ {y} → y precedes x → y ∈ order) →
      Stands order (actor x) l → Represents (actor x) l (localAt x (actor x))
    stands-before {x = x} {l} fresh done (time , represents , cut) =
      persists (λ k → Represents (actor x) l (localAt k (actor x))) represents
        (λ {k} after before → subst (Represents (actor x) l)
          (sym (rests k (actor x) λ own → opposed (snd (cut own) (done (own , before))) after)))
        (not-below (fresh ∘ fst (cut refl)))

    stands-after : ∀ {n order x l} → Ready n x order →
      Represents (actor x) l (localAt (suc x) (actor x)) → Stands (x ∷ order) (actor x) l
    stands-after {x = x} ready represents = suc x , represents , λ own →
      (λ bound → by-cases (earlier-or-last bound)
        (λ sooner → there (Ready.own-done ready (own , sooner)))
        λ { refl → here }) ,
      λ { here → ≤-refl ; (there i) → ≤-step (snd (Ready.after-own ready i own)) }

    stands-aside : ∀ {order x t l} → actor x ≢ t → Stands order t l → Stands (x ∷ order) t l
    stands-aside other (time , represents , cut) = time , represents , λ own →
      (λ sooner → there (fst (cut own) sooner)) ,
        λ { here → ⊥-elim (other own) ; (there i) → snd (cut own) i }

    module _ {n s} (overtaking : Overtaking n s) where
      open import Robustness.Monitor.Watch p fences execution overtaking

      Watching : List Nat → Maybe Watch → Set
      Watching order nothing = s ∉ order
      Watching order (just w) = s ∈ order × Marks order w

      watching-step : ∀ {order x locks} w → Sorted n order → Ready n x order → Locked order locks →
        Watching order w → Any (Watching (x ∷ order)) (watchesAfter (actor x) (action x) locks w)
      watching-step {x = x} (just w) _ ready locked (i , marks) =
        _ , if-intro (possible locked) here , there i , marks-step
        where open Next ready marks false ((λ ()) , λ { refl → ⊥-elim (Ready.fresh ready i) })
      watching-step {x = x} nothing sorted ready locked absent with equal-or-not s x
      ... | inr differ = nothing , here , λ { here → differ refl ; (there i) → absent i }
      ... | inl refl = _ ,
        there (if-intro (∧-intro (cong isStoring (Overtaking.isStore overtaking))
          (possible locked)) here) ,
        here , marks-step
        where open Next ready (marks-start sorted absent) true ((λ _ → refl) , λ _ → refl)

      unmoved : ∀ {t a locks w w′} → a ≡ pause → w′ ∈ watchesAfter t a locks w → w′ ≡ w
      unmoved {w = nothing} refl here = refl
      unmoved {w = just _} refl here = refl

      record Tracks (order : List Nat) (σ : State) : Set where
        field
          safe : Safe σ
          stands : ∀ t → Stands order t (get begin (State.locals σ) t)
          values : Values order (State.memory σ)
          locked : Locked order (State.locks σ)
          watches : Watching order (State.watching σ)

      tracks-step : ∀ {order x} σ → Sorted n order → Ready n x order → Tracks order σ →
        ∃ (Tracks (x ∷ order))
      tracks-step {order} {x} σ@(state ls table locks w) sorted ready tracks =
        go (watching-step w sorted ready locked watches)
          (matches x (stands-before (Ready.fresh ready) (Ready.own-done ready) (stands (actor x))))
        where
        open Tracks tracks

        go : Any (Watching (x ∷ order)) (watchesAfter (actor x) (action x) locks w) →
          Matches x (get begin ls (actor x)) → ∃ (Tracks (x ∷ order))
        go (w′ , i , watches′) (inl (paused , represents)) = σ , record
          { safe = safe
          ; stands = λ t → by-cases (equal-or-not (actor x) t)
            (λ { refl → stands-after ready represents })
            λ other → stands-aside other (stands t)
          ; values = subst (λ a → Values (x ∷ order) (memoryAfter a table)) paused
            (values-step table ready values)
          ; locked = subst (λ a →
            Locked (x ∷ order) (sectionsAfter (actor x) a locks (Action.kind a))) paused
            (locked-step sorted ready locked)
          ; watches = subst (Watching (x ∷ order)) (unmoved paused i) watches′ }
        go (w′ , i , watches′) (inr (next , known , option , each)) = σ′ , record
          { safe = λ rest → safe (∈-concatMap (λ t → concatMap (follow σ t) (optionsIn σ t)) known
              (∈-concatMap (follow σ (actor x)) option
                (if-intro (reservations-kept ready locked) (∈-map _ i))) ▸ rest)
          ; stands = λ t → put-cases begin (Stands (x ∷ order) t) (actor x) _ ls t
            (λ { refl → stands-after ready (each _ (values-load table ready values)) })
            λ other → stands-aside other (stands t)
          ; values = values-step table ready values ; locked = locked-step sorted ready locked
          ; watches = watches′ }
          where
          σ′ = state (put (actor x) (next (valueIn table (address x))) ls)
            (memoryAfter (action x) table)
            (sectionsAfter (actor x) (action x) locks (kindAt x)) w′

      tracked : ∀ {order} → Safe opening → Sorted n order → ∃ (Tracks order)
      tracked safe [] = opening , record
        { safe = safe
        ; stands = λ t → 0 , match-start t , λ _ → (λ ()) , λ ()
        ; values = values-start ; locked = locked-start ; watches = λ () }
      tracked safe (ready ∷ sorted) = let σ , tracks = tracked safe sorted in
        tracks-step σ sorted ready tracks

      ends-critical : ∀ {order} → Sorted n order → (∀ {x} → x < n → x ∈ order) → ¬ ∃ (Tracks order)
      ends-critical _ complete (state _ _ _ nothing , tracks) =
        Tracks.watches tracks (complete (Overtaking.early overtaking))
      ends-critical sorted complete (σ@(state _ _ _ (just w)) , tracks) = by-cases
        (matches n (stands-before (<-irrefl ∘ sorted-early sorted) (complete ∘ snd)
          (stands (actor n))))
        (λ (paused , _) → case subst (λ a → So (overtakes (actor n) a w)) paused found of λ ())
        λ (_ , known , option , _) → clash
          (any-complete (λ t → any (λ (a , _) → overtakes t a w) (optionsIn σ t)) known
            (any-complete (λ (a , _) → overtakes (actor n) a w) option found))
          (safe arrived)
        where
        open Tracks tracks
        found = finds-cycle sorted complete (snd watches)

    acyclic : Safe opening → ¬ Cyclic
    acyclic safe = borderline λ first → let open Borderline first in
      ends-critical overtaking sorted complete (tracked overtaking safe sorted)

normal-form : Safe opening → ¬ Violated p fences
normal-form safe (steps , final , ran , emptied , cycle) =
  Simulation.acyclic execution safe (cyclic cycle)
  where open Robustness.History p fences (computed steps ran emptied)
