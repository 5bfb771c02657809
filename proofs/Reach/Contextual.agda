{-# OPTIONS --safe #-}

open import Prelude
open import Locks
open import Locks.Rows
open import Reach.Tables

-- Checks each listed node by itself: its edges and calls are the program's, it locks contextually,
-- and it hands on the lock sets that it passes.
module Reach.Contextual (procs : List Definition) (lockSets : Rows (List Name)) (nodes : Rows Row) where

open import Prelude.Evidence
open import Locks.Points
open import Locks.Sets
open import Reach using (Bindings; Frame; global; without)
open import Reach.Graph
open Row

locks : Nat → List Name
locks = rowOr [] lockSets

row : Node → Row
row = rowOr unlisted nodes

holds : Row → List Name
holds a = locks (lockSet a)

-- The edge takes a lock of L.
barred? : ∀ L a b → Maybe (¬ (∀ l → l ∈ holds b → l ∈ L → l ∈ holds a))
barred? L a b =
  search (holds b) (λ l → among l L >>= λ theirs →
    require (not (l ∈? holds a)) >>= λ new → just (theirs , new)) >>= λ (l , i , theirs , new) →
  just λ allowed → not-elim new (∈?-complete (allowed l i theirs))

-- If the premise cannot be refuted, the conclusion has to hold.
implied : {A B : Set} → Maybe B → Maybe (¬ A) → Maybe (A → B)
implied (just conclusion) _ = just λ _ → conclusion
implied nothing refuted = refuted >>= λ no → just (⊥-elim ∘ no)

absent? : (k : Nat) (ks : List Nat) → Maybe (k ∉ ks)
absent? k ks = require (not (k ∈? ks)) >>= λ no → just (not-elim no ∘ ∈?-complete)

private
  EdgeRule : Row → Row → Set
  EdgeRule a b = place a ≡ place b × (holds b ⊆ holds a ⊎ holds a ⊆ holds b) ×
    (∀ k → k ∈ passes a → (∀ l → l ∈ holds b → l ∈ locks k → l ∈ holds a) → k ∈ passes b)

  edge? : ∀ a b → Maybe (EdgeRule a b)
  edge? a b = do
    within ← requireEqual (place a) (place b)
    comparable ← (subset (holds b) (holds a) >>= just ∘ inl) orElse
      (subset (holds a) (holds b) >>= just ∘ inr)
    passed ← forAll (passes a) λ k → implied (among k (passes b)) (barred? (locks k) a b)
    just (within , comparable , passed)

  ReturnRule : (a e r x : Row) → Set
  ReturnRule a e r x = (place a ≡ place r × holds a ≈ holds r) ×
    (∀ k → k ∈ passes a → k ∈ passes e × (k ∈ passes x → k ∈ passes r))

  return? : ∀ a e r x → Maybe (ReturnRule a e r x)
  return? a e r x = do
    within ← requireEqual (place a) (place r)
    kept ← sameSet (holds a) (holds r)
    passed ← forAll (passes a) λ k → among k (passes e) >>= λ entered →
      implied (among k (passes r)) (absent? k (passes x)) >>= λ left → just (entered , left)
    just ((within , kept) , passed)

  CallRule : (a e r : Row) → Set
  CallRule a e r = holds a ⊆ locks (baseOf (place e)) ×
    (∀ x → exitOf (place e) ≡ just x → ReturnRule a e r (row x))

  call? : ∀ a e r → Maybe (CallRule a e r)
  call? a e r = do
    based ← subset (holds a) (locks (baseOf (place e)))
    returned ← wheneverJust (exitOf (place e)) λ x → return? a e r (row x)
    just (based , returned)

record Disciplined (n : Node) (a : Row) : Set where
  constructor disciplined
  field
    based : locks (baseOf (place a)) ⊆ holds a
    edges : ∀ b → b ∈ targets a → EdgeRule a (row b)
    entries : ∀ c → c ∈ callees a → CallRule a (row (fst c)) (row (snd c))
    ended : So (isCalled (place a) ∧ null (snd (frame a))) → exitOf (place a) ≡ just n

disciplined? : Maybe (∀ n → Disciplined n (row n))
disciplined? = forEachRow {P = Disciplined} unlisted nodes
  (λ _ → disciplined ⊆-refl (λ _ ()) (λ _ ()) λ ()) λ n a → do
  based ← subset (locks (baseOf (place a))) (holds a)
  edges ← forAll (targets a) λ b → edge? a (row b)
  entries ← forAll (callees a) λ c → call? a (row (fst c)) (row (snd c))
  ended ← whenever (isCalled (place a) ∧ null (snd (frame a))) (requireEqual (exitOf (place a)) (just n))
  just (disciplined based edges entries ended)

module Checked (each : ∀ n → Disciplined n (row n)) where
  open Disciplined

  graph : Graph
  graph = record
    { Context = Place
    ; context = place ∘ row
    ; base = locks ∘ baseOf
    ; held = holds ∘ row
    ; Edge = λ a b → b ∈ targets (row a)
    ; Call = λ a e r → (e , r) ∈ callees (row a)
    ; Exit = λ e x → exitOf (place (row e)) ≡ just x
    ; base-held = λ a → based (each a)
    ; edge-context = λ {a} i → fst (edges (each a) _ i)
    ; edge-locks = λ {a} i → fst (snd (edges (each a) _ i))
    ; call-base = λ {a} i → fst (entries (each a) _ i)
    ; call-return = λ {a} i exit → fst (snd (entries (each a) _ i) _ exit)
    }

  open Runs graph

  passes-closed : ∀ {k a b} → Solo (locks k) a b → k ∈ passes (row a) → k ∈ passes (row b)
  passes-closed stays i = i
  passes-closed (one then two) i = passes-closed two (passes-closed one i)
  passes-closed {k} {a} (moves edge allowed) i = snd (snd (edges (each a) _ edge)) k i allowed
  passes-closed {k} {a} (returns made inside exit) i =
    let entered , left = snd (snd (entries (each a) _ made) _ exit) k i
    in left (passes-closed inside entered)

  open import Reach.Simulation procs graph (frame ∘ row) isCalled public

  ends : ∀ e x → context e ≡ context x → So (isCalled (context x)) → snd (frame (row x)) ≡ [] →
    Exit e x
  ends e x within called empty =
    trans (cong exitOf within) (ended (each x) (∧-intro called (cong null empty)))

  private
    leadsTo? : ∀ a f ls → Maybe (LeadsTo a f ls)
    leadsTo? a f ls = search (targets (row a)) λ b →
      sameSet ls (held b) >>= λ kept → sameFrame (frame (row b)) f >>= λ same → just (same , kept)

    enters? : ∀ a callee caller → Maybe (Enters a callee caller)
    enters? a callee caller = search (callees (row a)) λ (e , r) → do
      entry ← sameFrame (frame (row e)) callee
      kept ← sameSet (held a) (held e)
      called ← require (isCalled (context e))
      resumes ← wheneverJust (exitOf (context e)) λ x → sameFrame (frame (row r)) caller >>= λ back →
        sameSet (held x) (held r) >>= λ restored → just (back , restored)
      just (entry , kept , called , resumes)

    move? : ∀ a b m → Maybe (Follows a b m)
    move? a b (move silent _ rest) = leadsTo? a _ _
    move? a b (move (spawns _ _) _ rest) = leadsTo? a _ _
    move? a b (move (takes x) _ rest) = require (not (global b x ∈? held a)) >>= λ _ → leadsTo? a _ _
    move? a b (move (frees x) _ rest) = among (global b x) (held a) >>= λ _ → leadsTo? a _ _
    move? a b (move (calls p xs) _ rest) =
      forAll procs λ d → whenever (Definition.name d =? p) (enters? a _ _)

  follows? : Maybe (∀ a m → m ∈ first (snd (frame (row a))) → Follows a (fst (frame (row a))) m)
  follows? = forEachRow
    {P = λ n a → ∀ m → m ∈ first (snd (frame a)) → Follows n (fst (frame a)) m}
    unlisted nodes (λ _ _ ()) λ n a → forAll (first (snd (frame a))) (move? n (fst (frame a)))
