{-# OPTIONS --safe #-}

open import Prelude
open import Programs

-- Visits every configuration of a program, with no reduction. Those visited are a closed set, so
-- no run ends in a state that is not listed, and none fails.
module Programs.Search (model : Model) (states : List State) where

open import Programs.Equality
open import Programs.Simplify model
open Semantics model

private variable
  n : Nat
  a : Action
  E E′ F : Program
  σ τ : State

-- An action that can come first, and what it leaves, simplified.
Option : Set
Option = Action × Program

open-ended : Option → Bool
open-ended (_ , fail) = false
open-ended _ = true

behind : State → Program → Option → Option
behind σ E (a , F) = past σ E a , simplify (R a E) ·′ F

leaving : (Program → Program) → List Option → List Option
leaving around = map λ (a , E) → a , around E

options : State → Program → List Option
options σ fail = []
options σ skip = []
options σ ⟨ a ⟩ = (a , κ σ a) ∷ []
options σ (E ⊕ F) = options σ E ++ options σ F
options σ (E ∥ F) = leaving (_∥′ F) (options σ E) ++ leaving (E ∥′_) (options σ F)
options σ (E · F) =
  leaving (_·′ F) (options σ E) ++ filter open-ended (map (behind σ E) (options σ F))
options σ (repeat E) = map (behind σ (repeat E)) (leaving (_·′ repeat E) (options σ E))

viable-open : ∀ E → So (viable E) → So (open-ended (a , E))
viable-open skip _ = refl
viable-open ⟨ _ ⟩ _ = refl
viable-open (_ · _) _ = refl
viable-open (_ ⊕ _) _ = refl
viable-open (_ ∥ _) _ = refl
viable-open (repeat _) _ = refl

options-complete : Move σ E a E′ → So (viable E′) → ∃ λ F → (a , F) ∈ options σ E × E′ ≲ F
options-complete instruction _ = _ , here , same
options-complete (choose-left m) v = let _ , i , p = options-complete m v in _ , ∈-++-left i , p
options-complete {σ} (choose-right {E = E} m) v =
  let _ , i , p = options-complete m v in _ , ∈-++-right (options σ E) i , p
options-complete (thread-left {E′ = E′} m) v =
  let _ , i , p = options-complete m (∧-left (viable E′) v)
  in _ , ∈-++-left (∈-map _ i) , (in-parallel p same then ∥′-law _ _)
options-complete {σ} (thread-right {F} {E = E} m) v =
  let _ , i , p = options-complete m (∧-right (viable E) v)
  in _ , ∈-++-right (leaving (_∥′ F) (options σ E)) (∈-map _ i) , (in-parallel same p then ∥′-law _ _)
options-complete (in-order {E′ = E′} m) v =
  let _ , i , p = options-complete m (∧-left (viable E′) v)
  in _ , ∈-++-left (∈-map _ i) , (in-sequence p same then ·′-law _ _)
options-complete {σ} (overtake {F} {a} {E = E} m) v =
  let G , i , p = options-complete m (∧-right (viable (R a E)) v)
      law = in-sequence (simplify-law (R a E)) p then ·′-law _ _
      kept = viable-open {past σ E a} (simplify (R a E) ·′ G) (keeps-viable law v)
  in _ , ∈-++-right (leaving (_·′ F) (options σ E)) (∈-filter open-ended (∈-map (behind σ E) i) kept)
    , law
options-complete {σ} (unroll {E} {a} {E′} m) v =
  let _ , i , p = options-complete m (∧-left (viable E′) v)
  in _ , ∈-map (behind σ (repeat E)) (∈-map _ i) ,
    (in-sequence (simplify-law (R a (repeat E))) (in-sequence p same then ·′-law _ _) then ·′-law _ _)

-- The hash comes first, so that most comparisons end at once.
Configuration : Set
Configuration = Nat × State × Program

configuration : State → Program → Configuration
configuration σ E = hashState σ + hashProgram E , σ , E

successors : State → List Option → List Configuration
successors σ = map (λ (a , E) → configuration (execute σ a) E) ∘ filter (allowed σ ∘ fst)

Step : Configuration → Configuration → Set
Step (_ , σ , E) next = next ∈ successors σ (options σ E)

open import Shapes.ClosedSet Step

module States where
  open import Prelude.Map hashState

  Index : Set
  Index = Map ⊤

  index : Index
  index = fromList (map (_, tt) states)

  has : Index → State → Bool
  has table σ = maybe false (λ _ → true) (lookup σ table)

  has-sound : ∀ σ → So (has index σ) → σ ∈ states
  has-sound σ ok with lookup σ index in found
  ... | just _ =
    let _ , i , e = ∈-map-split (_, tt) states (fromList-sound σ _ found)
    in subst (_∈ states) (sym (cong fst e)) i

open import Prelude.Map {Configuration} fst

module _ (listed : States.Index) where

  harmless : State → Option → Bool
  harmless σ option = not (violated σ (fst option) ∧ open-ended option)

  safe : State → Program → List Option → Bool
  safe σ E moves = (nullable E ⇒ States.has listed σ) ∧ all (harmless σ) moves

  Safe : Configuration → Set
  Safe (_ , σ , E) = So (safe σ E (options σ E))

  seen : Map ⊤ → Configuration → Bool
  seen table c = maybe false (λ _ → true) (lookup c table)

  -- The number only shows that the search ends.
  search : Nat → List Configuration → Map ⊤ → Bool
  expand : Nat → List Configuration → Map ⊤ → State → Program → List Option → Bool
  search zero _ _ = false
  search (suc fuel) [] _ = true
  search (suc fuel) (c@(_ , σ , E) ∷ pending) table =
    if seen table c then search fuel pending table
    else expand fuel pending (insert c tt table) σ E (options σ E)
  expand fuel pending table σ E moves =
    safe σ E moves ∧ search fuel (successors σ moves ++ pending) table

  -- A set with all that is seen or pending, whose other members are safe and lead into it.
  record Cover (pending : List Configuration) (table : Map ⊤) : Set₁ where
    field
      Inside : Configuration → Set
      has-seen : ∀ {c} → So (seen table c) → Inside c
      has-pending : All Inside pending
      closed : ∀ {c} → Inside c → So (seen table c) ⊎ Safe c × (∀ {d} → Step c d → Inside d)

  seen-insert : ∀ c d table → seen (insert c tt table) d ≡ (d =? c ∨ seen table d)
  seen-insert c d table rewrite lookup-insert d c tt table with d =? c
  ... | true = refl
  ... | false = refl

  search-sound : ∀ fuel pending table → So (search fuel pending table) → Cover pending table
  search-sound (suc fuel) [] table _ =
    record { Inside = So ∘ seen table ; has-seen = id ; has-pending = λ () ; closed = inl }
  search-sound (suc fuel) (c@(_ , σ , E) ∷ pending) table ok with seen table c in known
  ... | true = record
    { Inside = Inside ; has-seen = has-seen ; closed = closed
    ; has-pending = λ { here → has-seen known ; (there i) → has-pending i } }
    where open Cover (search-sound fuel pending table ok)
  ... | false = record
    { Inside = Inside
    ; has-seen = λ {d} p → has-seen (trans (seen-insert c d table) (∨-right (d =? c) p))
    ; has-pending = λ
      { here → has-seen (trans (seen-insert c c table) (∨-left _ (=?-refl c)))
      ; (there i) → has-pending (∈-++-right next i) }
    ; closed = still
    }
    where
    next = successors σ (options σ E)
    open Cover (search-sound fuel (next ++ pending) (insert c tt table)
      (∧-right (safe σ E (options σ E)) ok))

    still : ∀ {d} → Inside d → So (seen table d) ⊎ Safe d × (∀ {e} → Step d e → Inside e)
    still {d} inside with closed inside
    ... | inr expanded = inr expanded
    ... | inl now-seen with ∨-split (d =? c) (trans (sym (seen-insert c d table)) now-seen)
    ... | inr before = inl before
    ... | inl it-is rewrite =?-sound d c it-is =
      inr (∧-left (safe σ E (options σ E)) ok , λ i → has-pending (∈-++-left i))

exhaustive : State → Program → Bool
exhaustive σ E = search States.index 1000000000000 (configuration σ (simplify E) ∷ []) empty

-- Every configuration that can be reached from this one is safe.
AllSafe : State → Program → Set
AllSafe σ E = ∀ {c} → Reaches (configuration σ E) c → Safe States.index c

all-safe : ∀ fuel → So (search States.index fuel (configuration σ E ∷ []) empty) → AllSafe σ E
all-safe fuel ok reaches =
  fst (expanded (closed-reaches (λ inside → snd (expanded inside)) (has-pending here) reaches))
  where
  open Cover (search-sound States.index fuel _ empty ok)

  expanded : ∀ {c} → Inside c → Safe States.index c × (∀ {d} → Step c d → Inside d)
  expanded inside with closed inside
  ... | inr p = p

-- A move of a program is an option of any simplification of it.
option : E ≲ F → Move σ E a E′ → So (viable E′) → ∃ λ G → (a , G) ∈ options σ F × E′ ≲ G
option law m v =
  let _ , n , p = keeps-move law m v
      G , i , q = options-complete n (keeps-viable p v)
  in G , i , (p then q)

follow : E ≲ F → AllSafe σ F → Move σ E a E′ → So (allowed σ a) → So (viable E′) →
  ∃ λ G → E′ ≲ G × AllSafe (execute σ a) G
follow {σ = σ} law all-well m ok v =
  let G , i , p = option law m v
  in G , p , λ rest → all-well (∈-map _ (∈-filter (allowed σ ∘ fst) i ok) ▸ rest)

final-viable : Final σ E τ → So (viable E)
final-viable (end {E} p) = nullable-viable E p
final-viable (step m _ rest) = move-viable m (final-viable rest)

fails-viable : Fails σ E n → So (viable E)
fails-viable (now m v _) = move-viable m v
fails-viable (later m _ rest) = move-viable m (fails-viable rest)

final-listed : E ≲ F → AllSafe σ F → Final σ E τ → τ ∈ states
final-listed {F = F} {σ} law all-well (end p) = States.has-sound σ
  (⇒-elim (∧-left (nullable F ⇒ States.has States.index σ) (all-well arrived)) (keeps-nullable law p))
final-listed law all-well (step m ok rest) =
  let _ , p , next = follow law all-well m ok (final-viable rest) in final-listed p next rest

never-fails : E ≲ F → AllSafe σ F → ¬ Fails σ E n
never-fails {F = F} {σ} law all-well (now {a = a} m v bad) =
  let G , i , p = option law m v
      each = ∧-right (nullable F ⇒ States.has States.index σ) (all-well arrived)
  in not-elim (all-sound (harmless States.index σ) (options σ F) each i)
    (∧-intro bad (viable-open {a} G (keeps-viable p v)))
never-fails law all-well (later m ok rest) =
  let _ , p , next = follow law all-well m ok (fails-viable rest) in never-fails p next rest

exhaustive-sound : ∀ σ E → So (exhaustive σ E) →
  (∀ {τ} → Final σ E τ → τ ∈ states) × (∀ n → ¬ Fails σ E n)
exhaustive-sound σ E ok = final-listed (simplify-law E) well , λ _ → never-fails (simplify-law E) well
  where
  well : AllSafe σ (simplify E)
  well = all-safe 1000000000000 ok
