{-# OPTIONS --safe #-}

open import Prelude
open import Locks
open import Reach hiding (held)
open import Reach.Graph

-- A graph whose nodes stand for frames, and which has an edge or a call for each of their moves,
-- follows every plain run of two threads by a well-bracketed one.
module Reach.Simulation
  (procs : List Definition) (graph : Graph) (frame : Node → Frame)
  (isCalled : Graph.Context graph → Bool)
  where

open import Locks.Sets
open import Reach.Bracketing graph
open import Reach.TwoThreads
open import Shapes.ClosedSet (PairStep procs)
open Runs graph

private variable
  a₀ q₀ a q : Node
  s s′ : Pending
  t t′ : Thread

LeadsTo : Node → Frame → List Name → Set
LeadsTo a f locks = ∃ λ b → Edge a b × frame b ≡ f × locks ≈ held b

Resumes : Node → Node → Frame → Set
Resumes e r f = ∀ x → Exit e x → frame r ≡ f × held x ≈ held r

Enters : Node → (callee caller : Frame) → Set
Enters a callee caller = ∃ λ ((e , r) : Node × Node) → Call a e r ×
  frame e ≡ callee × held a ≈ held e × So (isCalled (context e)) × Resumes e r caller

Follows : Node → Bindings → Move → Set
Follows a b (move (takes x) _ rest) = LeadsTo a (b , rest) (global b x ∷ held a)
Follows a b (move (frees x) _ rest) = LeadsTo a (b , rest) (without (global b x) (held a))
Follows a b (move (calls p xs) _ rest) = ∀ d → d ∈ procs → So (Definition.name d =? p) →
  Enters a (zip (Definition.parameters d) (map (global b) xs) , Definition.body d) (b , rest)
Follows a b (move _ _ rest) = LeadsTo a (b , rest) (held a)

module _
  (follows : ∀ a m → m ∈ first (snd (frame a)) → Follows a (fst (frame a)) m)
  (ends : ∀ e x → context e ≡ context x → So (isCalled (context x)) → snd (frame x) ≡ [] → Exit e x)
  where

  private
    data Callers : Context → List Frame → Pending → Set where
      none : ∀ {within} → Callers within [] []
      waiting : ∀ {c e r f fs within} → Call c e r → context e ≡ within → So (isCalled within) →
        Resumes e r f → Callers (context c) fs s → Callers within (f ∷ fs) ((e , r) ∷ s)

    Matches : Thread → Node → Pending → Set
    Matches (thread f fs h) a s = frame a ≡ f × h ≈ held a × Callers (context a) fs s

    movesAt : ∀ {b code m} → frame a ≡ (b , code) → m ∈ first code → Follows a b m
    movesAt {a} refl = follows a _

    adding : ∀ {l xs ys} → xs ⊆ ys → l ∷ xs ⊆ l ∷ ys
    adding sub _ here = here
    adding sub x (there i) = there (sub x i)

    removing : ∀ l {xs ys} → xs ⊆ ys → without l xs ⊆ without l ys
    removing l {xs} sub x i = let j , kept = ∈-filter-split _ xs i in ∈-filter _ (sub x j) kept

    Onward : Node → Node → Thread → Node → Pending → Set
    Onward a₀ q₀ t q s′ = ∃ λ a → ∃ λ s → Matches t a s × Bracketed a₀ q₀ a s q s′

    along : ∀ {f fs h locks} → Bracketed a₀ q₀ a s q s′ → Callers (context a) fs s →
      LeadsTo a f locks → h ≈ locks → (∀ l → l ∈ locks → l ∈ held q → l ∈ held a) →
      Onward a₀ q₀ (thread f fs h) q s′
    along run callers (b , edge , same , locks) exact allowed =
      b , _ , (same , ≈-trans exact locks , subst (λ c → Callers c _ _) (edge-context edge) callers) ,
      extend run (moves edge λ l i → allowed l (snd locks l i))

    simulate : ∀ {taken} → Step procs taken t t′ → held q ⊆ taken → Matches t a s →
      Bracketed a₀ q₀ a s q s′ → Onward a₀ q₀ t′ q s′
    simulate (silently i) _ (same , locks , callers) run =
      along run callers (movesAt same i) locks λ _ own _ → own
    simulate (spawning i) _ (same , locks , callers) run =
      along run callers (movesAt same i) locks λ _ own _ → own
    simulate (taking i free) other (same , (to , from) , callers) run =
      along run callers (movesAt same i) (adding to , adding from)
        λ { l here theirs → ⊥-elim (free (other l theirs)) ; _ (there own) _ → own }
    simulate {a = a} (freeing {b} {x = x} i _) _ (same , (to , from) , callers) run =
      along run callers (movesAt same i) (removing (global b x) to , removing (global b x) from)
        λ _ own _ → fst (∈-filter-split _ (held a) own)
    simulate (calling {p = p} i defined) _ (same , locks , callers) run =
      let (e , r) , made , entry , kept , called , resumes = movesAt same i _ defined (=?-refl p)
      in e , _ , (entry , ≈-trans locks kept , waiting made refl called resumes callers) ,
         firstCalls run made stays
    simulate {a = a} returning _ (same , locks , waiting made within called resumes callers) run =
      let exit = ends _ a within called (cong snd same)
          back , kept = resumes a exit
      in _ , _ ,
         (back , ≈-trans locks kept ,
          subst (λ c → Callers c _ _) (fst (call-return made exit)) callers) ,
         return run exit

    Followed : Node → Node → Thread × Thread → Set
    Followed a₀ q₀ (t , u) = ∃ λ q → ∃ λ s′ → Matches u q s′ × Onward a₀ q₀ t q s′

    closed : Closed (Followed a₀ q₀)
    closed (q , s′ , other , a , s , own , run) (firstSteps step) =
      q , s′ , other , simulate step (snd (fst (snd other))) own run
    closed (q , s′ , other , a , s , own , run) (secondSteps step) =
      let q′ , s″ , moved , run′ = simulate step (snd (fst (snd own))) other (mirror run)
      in q′ , s″ , moved , a , s , own , mirror run′

  Starts : Definition → Node → Set
  Starts d a = frame a ≡ ([] , Definition.body d) × [] ≈ held a

  wellBracketed : ∀ {d e t u} → Starts d a₀ → Starts e q₀ → Together procs d e t u →
    ∃ λ a → ∃ λ s → ∃ λ q → ∃ λ s′ → frame a ≡ top t × frame q ≡ top u × Bracketed a₀ q₀ a s q s′
  wellBracketed {a₀} {q₀} (one , empty) (two , free) together =
    let q , s′ , other , a , s , own , run = closed-reaches {Followed a₀ q₀} closed
          (q₀ , [] , (two , free , none) , a₀ , [] , (one , empty , none) , begins stays) together
    in a , s , q , s′ , fst own , fst other , run
